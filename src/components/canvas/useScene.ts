import { useMemo } from 'react';
import type { Model } from '../../model/document/model';
import type { Overlay } from '../../model/drawing/look';
import { buildScene, NO_OVERLAY, type Scene } from '../../model/drawing/scene';
import type { SteadyReport } from '../../model/measures/steadyReport';
import { usePart } from '../../store/results';
import { useSettings } from '../../store/settings';

export function overlayOf(steady: SteadyReport | undefined, stale: boolean): Overlay {
  return steady
    ? { values: new Map([...steady.nodeMeans, ...steady.throughputs]), doubtful: stale || !steady.accurate }
    : NO_OVERLAY;
}

export function useScene(model: Model): Scene {
  const { value: steady, stale } = usePart('steady');
  const showValues = useSettings((settings) => settings.showValues);
  const overlay = useMemo(() => overlayOf(showValues ? steady : undefined, stale), [steady, stale, showValues]);
  return useMemo(() => buildScene(model, overlay), [model, overlay]);
}

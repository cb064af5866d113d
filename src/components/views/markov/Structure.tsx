import type { ReactNode } from 'react';
import type { Model } from '../../../model/document/model';
import { usePart } from '../../../store/results';
import { FindingsList } from '../../figures/FindingsList';
import { Waiting } from '../../figures/Waiting';

export function Structure({ model }: { model: Model }): ReactNode {
  const { value: findings, stale } = usePart('structure');
  return findings ? <FindingsList model={model} findings={findings} stale={stale} /> : <Waiting />;
}

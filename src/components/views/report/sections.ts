import type { Report } from '../../../api/studies';
import type { Model } from '../../../model/document/model';
import { isDrawable } from '../../../model/drawing/scene';
import { chartsOf } from './charts';

/** The sections of the printable report, in their order. Settings store these names. */
const SECTIONS = ['Results', 'Charts', 'Sweeps', 'Diagram', 'Parameters', 'Working'] as const;
export type Section = (typeof SECTIONS)[number];

/** The sections for which a model has something to print. */
export function sectionsOf(model: Model, findings: Report): Section[] {
  const has: Record<Section, boolean> = {
    Results: true,
    Charts: chartsOf(model, findings).length > 0,
    Sweeps: findings.sweeps.length > 0,
    Diagram: isDrawable(model),
    Parameters: model.parameters.length > 0,
    Working: findings.chain?.derivation !== undefined || findings.kindReports.some(({ type }) => type === 'steps'),
  };
  return SECTIONS.filter((section) => has[section]);
}

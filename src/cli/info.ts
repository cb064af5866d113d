import { formatCount } from '../model/base/numbers';
import { definitionOf } from '../model/kinds/registry';
import { openModel, type ModelOptions } from './input';
import { print, printJson, table } from './terminal';

const LABELS = {
  states: 'States',
  vanishing: 'Vanishing markings',
  transient: 'Transient states',
  closedClasses: 'Closed classes',
  absorbing: 'Absorbing states',
  period: 'Period',
} as const;

export async function info(path: string, options: ModelOptions): Promise<void> {
  const session = await openModel(path, options);
  const analysis = session.analysis();
  const summary = analysis.summary();
  if (options.json) return printJson(summary);
  const keys = (Object.keys(LABELS) as (keyof typeof LABELS)[]).filter(
    (key) => summary[key] !== undefined && (key !== 'vanishing' || analysis.space.graph),
  );
  print(
    table({
      Kind: [...keys.map((key) => LABELS[key]), 'Irreducible'],
      [definitionOf(session.model).label]: [
        ...keys.map((key) => formatCount(summary[key] ?? 0)),
        summary.irreducible ? 'yes' : 'no',
      ],
    }),
  );
}

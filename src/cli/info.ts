import { KINDS } from '../model/kinds/registry';
import { formatCount } from '../model/base/numbers';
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

export function info(path: string, options: ModelOptions): void {
  const { scope, analysis } = openModel(path, options);
  const summary = analysis().summary();
  if (options.json) return printJson(summary);
  const { kind } = scope.model;
  const keys = (Object.keys(LABELS) as (keyof typeof LABELS)[]).filter(
    (key) => summary[key] !== undefined && (key !== 'vanishing' || kind === 'net'),
  );
  print(
    table({
      Kind: [...keys.map((key) => LABELS[key]), 'Irreducible'],
      [KINDS[kind].label]: [...keys.map((key) => formatCount(summary[key] ?? 0)), summary.irreducible ? 'yes' : 'no'],
    }),
  );
}

import { texName } from '../../base/tex';
import { UP } from '../../scope/scope';
import { FALSE, TRUE } from '../../solvers/bdd/bdd';
import type { Structure, Variable } from './structure';

const MAX_TERMS = 60;
const MAX_PARTS = 40;

/** Coefficients, by the power of each symbol. */
type Polynomial = Map<string, bigint>;

export interface ComponentSymbol {
  tex: string;
  /** The ids of the components that it stands for. */
  parts: string[];
}

/** Components that fail alike share a symbol, and a standby group has its own. Nothing if there are too many for a formula. */
export function componentSymbols({ bdd, variables, groups, failed }: Structure): ComponentSymbol[] | undefined {
  const used = new Set(bdd.below(failed.get(UP) as number).map((node) => bdd.variable[node]));
  const elements = [
    ...new Set(
      variables.filter(({ element }, v) => used.has(v) || !groups.has(element.id)).map(({ element }) => element),
    ),
  ];
  if (elements.length > MAX_PARTS) return undefined;
  const keyOf = (part: Variable['element']): string =>
    part.type === 'gate' || groups.has(part.id)
      ? part.id
      : JSON.stringify([part.failureProbability, part.failureRate, part.repairRate, part.lifetime]);
  const keys = [...new Set(elements.map(keyOf))];
  return keys.map((key) => {
    const own = elements.filter((part) => keyOf(part) === key);
    return { tex: keys.length === 1 ? 'R' : `R_{${texName(own[0].name)}}`, parts: own.map(({ id }) => id) };
  });
}

/** The probability that the system works, in TeX, as a polynomial in those of its components. Nothing if it is too long to read. */
export function reliabilityPolynomial(
  { bdd, variables, failed }: Structure,
  symbols: ComponentSymbol[],
): string | undefined {
  const root = failed.get(UP) as number;
  if (new Set(bdd.below(root).map((node) => bdd.variable[node])).size > MAX_PARTS) return undefined;
  const working = new Map<number, Polynomial>([
    [FALSE, new Map([[symbols.map(() => 0).join(), 1n]])],
    [TRUE, new Map()],
  ]);
  for (const node of bdd.below(root)) {
    const symbol = symbols.findIndex((each) => each.parts.includes(variables[bdd.variable[node]].element.id));
    const raised = (powers: string): string =>
      powers
        .split(',')
        .map((power, s) => Number(power) + Number(s === symbol))
        .join();
    // R·low + (1 − R)·high
    const sum: Polynomial = new Map(working.get(bdd.high[node]));
    for (const [child, sign] of [
      [bdd.low[node], 1n],
      [bdd.high[node], -1n],
    ] as const)
      for (const [powers, coefficient] of working.get(child) ?? [])
        sum.set(raised(powers), (sum.get(raised(powers)) ?? 0n) + sign * coefficient);
    working.set(node, new Map([...sum].filter(([, coefficient]) => coefficient !== 0n)));
    if (sum.size > 20 * MAX_TERMS) return undefined;
  }
  const terms = [...(working.get(root) ?? [])].map(([key, coefficient]) => ({
    powers: key.split(',').map(Number),
    coefficient,
  }));
  if (terms.length > MAX_TERMS) return undefined;
  const degree = ({ powers }: (typeof terms)[number]): number => powers.reduce((a, b) => a + b);
  const texts = terms
    .sort((a, b) => degree(a) - degree(b))
    .map(({ powers, coefficient }) => {
      const factors = powers
        .map((power, s) => (power === 0 ? '' : symbols[s].tex + (power > 1 ? `^{${power}}` : '')))
        .join('');
      const size = coefficient < 0n ? -coefficient : coefficient;
      return `${coefficient < 0n ? '-' : '+'} ${size === 1n && factors ? '' : size}${factors}`;
    });
  return texts.join(' ').replace(/^\+ /, '') || '0';
}

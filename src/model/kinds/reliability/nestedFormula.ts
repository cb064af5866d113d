/**
 * The reliability of a structure in which no component is used twice, gate by gate: Π Rᵢ in series, 1 − Π(1 − Rᵢ) in
 * parallel, and Σ C(n, i) Rⁱ (1 − R)ⁿ⁻ⁱ over i ≥ k where k of n like inputs must work (Trivedi, Probability and
 * Statistics with Reliability, Queuing and Computer Science Applications, chapter 1).
 */
import type { GateRule } from '../../document/model';
import type { Structure } from './structure';

const MAX_LENGTH = 1500;
/** A k-of-n gate of unlike inputs has a term for each set of working inputs. */
const MAX_UNLIKE_INPUTS = 4;
const THRESHOLD_RULES: GateRule[] = ['series', 'parallel', 'and', 'or', 'inhibit', 'kOfN'];

/** A `symbol` can take a power as it is, and a `product` can be a factor as it is. */
interface Formula {
  tex: string;
  shape: 'symbol' | 'product' | 'sum';
  /** One minus it, where that is shorter. */
  complement?: Formula;
}

const bracketed = (tex: string): string => `\\left(${tex}\\right)`;
const asFactor = ({ tex, shape }: Formula): string => (shape === 'sum' ? bracketed(tex) : tex);
const raised = ({ tex, shape }: Formula, power: number | string): string =>
  `${shape === 'symbol' ? tex : bracketed(tex)}^{${power}}`;
const complementOf = (formula: Formula): Formula =>
  formula.complement ?? { tex: `1 - ${asFactor(formula)}`, shape: 'sum', complement: formula };

function product(factors: Formula[]): Formula {
  if (factors.length === 1) return factors[0];
  const texts = [...new Map(factors.map((factor) => [factor.tex, factor])).values()].map((factor) => {
    const power = factors.filter(({ tex }) => tex === factor.tex).length;
    return power > 1 ? raised(factor, power) : asFactor(factor);
  });
  return { tex: texts.join(' '), shape: 'product' };
}

/** @param k how many of the inputs must work. */
function atLeast(k: number, inputs: Formula[]): Formula | undefined {
  const n = inputs.length;
  if (k === n) return product(inputs);
  if (k === 1) return complementOf(product(inputs.map(complementOf)));
  const [first] = inputs;
  if (inputs.every(({ tex }) => tex === first.tex)) {
    const term = `\\binom{${n}}{i} ${raised(first, 'i')} ${raised(complementOf(first), `${n} - i`)}`;
    return { tex: `\\sum_{i=${k}}^{${n}} ${term}`, shape: 'sum' };
  }
  if (n > MAX_UNLIKE_INPUTS) return undefined;
  const outcomes = Array.from({ length: 2 ** n }, (_, bits) => inputs.map((_, i) => !((bits >> i) & 1)));
  const terms = outcomes
    .filter((works) => works.filter(Boolean).length >= k)
    .map((works) => product(inputs.map((input, i) => (works[i] ? input : complementOf(input)))).tex);
  return { tex: terms.join(' + '), shape: 'sum' };
}

/**
 * In TeX. Nothing if a component is shared, if a gate does not simply count its inputs, or if it is too long to read.
 * @param symbols stand for the reliabilities of the components, by their ids.
 */
export function nestedFormula(
  { junctions, groups }: Structure,
  top: string,
  symbols: Map<string, string>,
): string | undefined {
  const gates = new Map(junctions.map((junction) => [junction.gate.id, junction]));
  const seen = new Set<string>();
  function formulaOf(id: string): Formula | undefined {
    if (seen.has(id)) return undefined;
    seen.add(id);
    const junction = gates.get(id);
    const symbol = symbols.get(id);
    if (!junction || groups.has(id)) return symbol === undefined ? undefined : { tex: symbol, shape: 'symbol' };
    const inputs = junction.inputs.flatMap((input, i) =>
      new Array<Formula | undefined>(junction.sizes[i]).fill(formulaOf(input)),
    );
    if (inputs.includes(undefined) || !THRESHOLD_RULES.includes(junction.gate.rule)) return undefined;
    const formula = atLeast(junction.needed, inputs as Formula[]);
    return formula && formula.tex.length <= MAX_LENGTH ? formula : undefined;
  }
  return formulaOf(top)?.tex;
}

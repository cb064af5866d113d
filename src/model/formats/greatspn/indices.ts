/** Measures as GreatSPN's performance indices: sums of multiples of P{condition} and E{#place}. */
import { ProblemList } from '../../base/problem';
import type { Measure } from '../../document/model';
import { measureLabel } from '../../document/sweepFile';
import { interpret } from '../../expression/interpret';
import { parse } from '../../expression/parse';
import { checkMeasure } from '../../measures/measureSet';
import { measureConditionText, withoutSums } from './conditions';
import {
  ALWAYS,
  capped,
  combined,
  inexpressible,
  joined,
  LINEAR,
  term,
  tokensAre,
  total,
  type Condition,
  type Linear,
} from './linear';
import { inputsOf } from './ordinary';
import type { Meaning, Project } from './project';
import type { Survey } from './survey';
import { realText } from './terms';
import type { WrittenTransition } from './transitions';

export interface PerformanceIndex {
  name: string;
  text: string;
}

/** The solver rounds a factor to this many decimals. */
const FACTOR_DECIMALS = 6;
/** It keeps about seven digits of a rate, so a factor may lose a little more without making the result much worse. */
const FACTOR_TOLERANCE = 2e-6;
/** The solver drops the zeros that follow the point of a number, and so reads 0.05 as 0.5. It reads these rightly. */
const SAFE_NUMBER = /^\d{1,9}(\.[1-9]\d{0,5})?$/;
/** A longer index is of no use to a reader. */
const LONGEST_INDEX = 2_000;

/** The solver has no X{…}, so a timed transition's throughput is written as its rate times its busy servers. */
function throughput({ source, ordinary }: WrittenTransition, most?: Int32Array): Linear {
  if (!ordinary || source.priority > 0 || source.delay) return inexpressible();
  const { rateOrWeight, servers, connections } = ordinary;
  const inputs = inputsOf(ordinary);
  const isAllowed = joined(
    '&&',
    [...connections].map(([place, { inhibitsAt }]) =>
      inhibitsAt < Infinity ? tokensAre(place, '<=', inhibitsAt - 1) : ALWAYS,
    ),
  );
  if (servers === Infinity && isAllowed === ALWAYS && inputs.length === 1 && inputs[0][1].takes === 1)
    return combined([[rateOrWeight, term(inputs[0][0])]]);
  const hasDegree = (degree: number): Condition =>
    joined('&&', [isAllowed, ...inputs.map(([place, { takes }]) => tokensAre(place, '>=', degree * takes))]);
  const degrees = inputs.map(([place, { takes }]) => Math.floor((most?.[place] ?? Infinity) / takes));
  return combined([[rateOrWeight, capped(hasDegree, Math.min(servers, ...degrees))]]);
}

function indexText(project: Project, mean: Linear, most?: Int32Array): string {
  const { constant, terms } = combined([
    [1, { constant: mean.constant, terms: new Map() }],
    ...[...mean.terms].map(([part, factor]): [number, Linear] => [
      factor,
      term(typeof part === 'number' ? part : withoutSums(part, most)),
    ]),
  ]);
  const parts = [...terms].map(([part, factor]) => ({
    factor,
    text: typeof part === 'number' ? `E{#${project.placeName(part)}}` : `P{${measureConditionText(project, part)}}`,
  }));
  // A number cannot stand alone, and the first term can have no sign.
  if (constant !== 0 || parts.every(({ factor }) => factor < 0))
    parts.unshift({ factor: constant, text: `P{#${project.placeName(0)} >= 0}` });
  parts.sort((a, b) => Number(a.factor < 0) - Number(b.factor < 0));
  const isRounded = (size: number): boolean =>
    !(Math.abs(Number(size.toFixed(FACTOR_DECIMALS)) - size) <= FACTOR_TOLERANCE * size);
  if (
    parts[0].factor < 0 ||
    parts.some(({ factor }) => isRounded(Math.abs(factor))) ||
    parts.reduce((length, { text }) => length + text.length, 0) > LONGEST_INDEX
  )
    inexpressible();
  return parts
    .map(({ factor, text }, i) => {
      const sign = i === 0 ? '' : factor < 0 ? ' - ' : ' + ';
      return `${sign}${Math.abs(factor) === 1 ? '' : `${factorText(project, Math.abs(factor))} `}${text}`;
    })
    .join('');
}

function factorText({ constants, identifiers }: Project, size: number): string {
  if (SAFE_NUMBER.test(String(size))) return String(size);
  const value = realText(size);
  const known = constants.find((each) => each.value === value && /^factor(_\d+)?$/.test(String(each.name)));
  const name = String(known?.name ?? identifiers.take('factor'));
  if (!known) constants.push({ consttype: 'REAL', name, value });
  return name;
}

/** The steady-state measures that the solver can compute. Its transient indices are wrong, so none is written. */
export function performanceIndices(
  project: Project,
  transitions: WrittenTransition[],
  { most, hasSteadyState }: Survey,
): PerformanceIndex[] {
  const meaning: Meaning<Linear> = {
    ...project.linearMeaning,
    firings: (ids) =>
      total(transitions.filter(({ source }) => ids.includes(source.element.id)).map((each) => throughput(each, most))),
  };
  function indexOf({ name, value }: Measure): PerformanceIndex {
    const mean = interpret(parse(value), LINEAR, (reference) => {
      if (reference.type !== 'call') return project.interpreted(reference, meaning);
      return reference.name === 'steady' && hasSteadyState
        ? project.interpreted(reference.args[0], meaning)
        : inexpressible();
    });
    return { name, text: indexText(project, mean, most) };
  }
  return project.scope.model.measures.flatMap((measure) => {
    const index = new ProblemList().attempt(() => checkMeasure(project.scope, measure) && indexOf(measure));
    if (!index)
      project.remarks.add("Measures that GreatSPN's solver cannot compute are left out: %.", measureLabel(measure));
    return index ?? [];
  });
}

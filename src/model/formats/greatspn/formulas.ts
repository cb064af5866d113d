/** A transition with its formulas, which GreatSPN's editor shows but its default solver does not evaluate. */
import { LIMITS } from '../../base/limits';
import { ModelError } from '../../base/problem';
import { describe } from '../../document/elements';
import { isBlank, type Arc } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { parse } from '../../expression/parse';
import type { Call } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import type { CompiledTransition } from '../../kinds/net/compile';
import { rateFactor } from './ordinary';
import type { Attributes, Project } from './project';
import { asCondition, asInteger, asNumber } from './terms';
import type { WrittenArc } from './transitions';

/** It stands for an enabling degree without limit, since no place can hold more tokens. */
const ANY_DEGREE = LIMITS.tokens;

/** The sum of the multiplicities of some arcs, which is blank if there are none. */
const sumOf = (arcs: Arc[]): string => arcs.map(({ value }) => (isBlank(value) ? '1' : bracketed(value))).join(' + ');

/** The type and the delay of a general transition. */
export function generalDelay(project: Project, { element, delay }: CompiledTransition): Attributes {
  const subject = describe(project.scope.model, element);
  if (element.resumes)
    throw new ModelError(
      `${subject} has a clock that resumes, which GreatSPN cannot express. Replace its delay by stages first.`,
    );
  const [a, b] = (parse(element.delay) as Call).args.map((argument) => asNumber(project.formula(argument)).text);
  const density = { deterministic: `I[${a}]`, uniform: `Uniform[${a}, ${b}]`, erlang: `Erlang[${b}, ${a}]` }[
    delay?.family as string
  ];
  if (density) return { type: 'GEN', delay: density };
  throw new ModelError(
    `${subject} has a ${delay?.family} delay, which GreatSPN cannot express. Replace it by stages first.`,
  );
}

export interface Formulas {
  /** The rate or the weight. It includes the servers, since GreatSPN gives a formula only one. */
  rateOrWeight: string;
  guard: string;
  arcs: WrittenArc[];
}

/** @param arcsWith the transition's arcs of one kind to or from a place. */
export function formulasOf(
  project: Project,
  compiled: CompiledTransition,
  arcsWith: (place: number, kind: WrittenArc['kind']) => Arc[],
): Formulas {
  const { element, effects, inhibitors, servers, priority } = compiled;
  const { places, capacities } = project.net;
  const conditions = isBlank(element.guard) ? [] : [bracketed(element.guard)];
  const degrees: string[] = [];
  const arcs: WrittenArc[] = [];
  const addArc = (place: number, kind: WrittenArc['kind'], text: string): void => {
    if (text !== '') arcs.push({ place, kind, multiplicity: asInteger(project.formula(text)).text });
  };
  for (const { place } of effects) {
    const tokens = `#${spell(places[place].name)}`;
    const [takes, gives] = [sumOf(arcsWith(place, 'INPUT')), sumOf(arcsWith(place, 'OUTPUT'))];
    addArc(place, 'INPUT', takes);
    addArc(place, 'OUTPUT', gives);
    if (takes !== '')
      degrees.push(takes === '1' ? tokens : `((${takes}) > 0 ? floor(${tokens} / (${takes})) : ${ANY_DEGREE})`);
    if (gives !== '' && capacities[place] < Infinity)
      conditions.push(`${tokens} + ${gives} <= ${bracketed(places[place].capacity)}${takes && ` + ${takes}`}`);
  }
  for (const place of new Set(inhibitors.map((each) => each.place))) {
    const [first, ...parallel] = arcsWith(place, 'INHIBITOR').map((arc) => sumOf([arc]));
    addArc(place, 'INHIBITOR', first);
    for (const at of parallel) conditions.push(`(${at} == 0 || #${spell(places[place].name)} < ${at})`);
  }

  const least = `min(${degrees.join(', ')})`;
  const degree = degrees.length === 0 ? '1' : `(${least} < ${ANY_DEGREE} ? ${least} : 1)`;
  const busy = servers === Infinity ? degree : `min(${degree}, ${element.servers})`;
  const own = priority > 0 ? element.weight : element.rate;
  const rateOrWeight =
    typeof compiled.rateOrWeight === 'number' && servers === 1
      ? project.number(compiled.rateOrWeight * rateFactor(compiled), 'real', [own])
      : asNumber(project.formula(servers === 1 ? own : `(${own}) * ${busy}`)).text;
  return {
    rateOrWeight,
    arcs,
    guard: conditions.length === 0 ? '' : asCondition(project.formula(conditions.join(' && '))).text,
  };
}

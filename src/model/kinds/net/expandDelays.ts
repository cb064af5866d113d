/** Phase-type expansion: a net in which exponential stages stand for a general delay. */
import { quoted } from '../../base/notation';
import { counted, plainNumber } from '../../base/numbers';
import { distributionOf } from '../../delays/distributions';
import { familyIn } from '../../delays/families';
import { fitStages } from '../../delays/fit';
import { addArc, addNode } from '../../document/edits';
import { elementOf } from '../../document/elements';
import {
  isBlank,
  nodesOfType,
  type Arc,
  type Model,
  type Node,
  type Place,
  type Point,
  type Transition,
} from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { parse } from '../../expression/parse';
import type { Call } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { INFINITE } from '../../scope/expressionField';
import { Scope } from '../../scope/scope';
import { compileNet, delayOf } from './compile';

const tokensIn = ({ name }: Node): string => `#${spell(name)}`;

/** The condition under which a transition's arcs, guard and capacities let it fire. */
function enabling(model: Model, { id, guard }: Transition): string {
  const multiplicity = ({ value }: Arc): string => (isBlank(value) ? '1' : bracketed(value));
  const terms = nodesOfType(model, 'place').flatMap((place: Place) => {
    const between = (from: string, to: string, inhibitor?: true): string[] =>
      model.arcs.filter((arc) => arc.from === from && arc.to === to && arc.inhibitor === inhibitor).map(multiplicity);
    const [takes, gives, tokens] = [between(place.id, id), between(id, place.id), tokensIn(place)];
    const isLimited = gives.length > 0 && !isBlank(place.capacity) && !INFINITE.test(place.capacity);
    return [
      ...(takes.length > 0 ? [`${tokens} >= ${takes.join(' + ')}`] : []),
      ...between(place.id, id, true).map((at) =>
        Number(at) > 0 ? `${tokens} < ${at}` : `(${at} == 0 || ${tokens} < ${at})`,
      ),
      ...(isLimited
        ? [`${[[tokens, ...gives].join(' + '), ...takes].join(' - ')} <= ${bracketed(place.capacity)}`]
        : []),
    ];
  });
  return [...terms, ...(isBlank(guard) ? [] : [bracketed(guard)])].join(' && ') || '1';
}

/** Three free spots in a row near a point: the middle one is for the place. */
function roomNear(model: Model, origin: Point): Point[] {
  const rows = [-1, 1, -2, 2, -3, 3, -4, 4].flatMap((up) =>
    [0, -1, 1].map((side) => [-1, 0, 1].map((i) => ({ x: origin.x + 170 * (side + i), y: origin.y + 130 * up }))),
  );
  const isFree = ({ x, y }: Point): boolean =>
    model.nodes.every(({ position }) => !position || Math.abs(position.x - x) > 130 || Math.abs(position.y - y) > 100);
  return rows.find((row) => row.every(isFree)) ?? rows[0];
}

/**
 * A copy of the model in which a place counts the stages that a general transition has passed. One new transition
 * adds a stage, the old one ends the last, and unless the clock resumes an immediate one clears the count when the
 * transition is disabled. Throws a ModelError if the net has a fault.
 */
export function expandDelay(original: Model, id: string, count: number): Model {
  const scope = new Scope(original);
  const priority = compileNet(scope).transitions.reduce((most, { priority }) => Math.max(most, priority), 1);
  const model = structuredClone(original);
  const transition = model.nodes.find((node) => node.id === id) as Transition;
  const { name, delay: text, resumes, position } = transition;
  const spec = delayOf(scope, elementOf(original, id) as Transition);
  const delay = distributionOf(spec);
  const { stages, variation } = fitStages(delay, count);
  const last = stages.length - 1;

  // A constant delay keeps its parameters, since its fit has one shape for all their values.
  const [argument] = (parse(text) as Call).args;
  const fixed =
    spec.family === 'deterministic' && `${stages.length}/${bracketed(text.slice(argument.start, argument.end))}`;
  const rate = (value: number): string => fixed || plainNumber(value);
  const enabled = enabling(model, transition);
  Object.assign(transition, { timing: 'timed', rate: rate(stages[last].end), servers: '', delay: '' });
  delete transition.resumes;

  if (last > 0) {
    const spots = position && roomNear(model, position);
    const add = <T extends Node>(shape: 'place' | 'timed' | 'immediate', ending: string, spot: number): T => {
      let own = `${name}_${ending}`;
      while (model.nodes.some((node) => node.name === own)) own += '_';
      addNode(model, shape, { x: 0, y: 0 });
      return Object.assign(model.nodes[model.nodes.length - 1], { name: own, position: spots?.[spot] }) as T;
    };
    const place = add<Place>('place', 'stage', 1);
    const step = add<Transition>('timed', 'next', 0);
    place.capacity = String(last);
    Object.assign(step, { rate: rate(stages[0].onward), guard: enabled });
    addArc(model, step.id, place.id, '');
    const canSkip = stages[0].end > 0;
    addArc(model, place.id, id, canSkip ? tokensIn(place) : String(last));
    if (canSkip) transition.rate = `${tokensIn(place)} ? ${transition.rate} : ${rate(stages[0].end)}`;
    if (!resumes && enabled !== '1') {
      const reset = add<Transition>('immediate', 'reset', 2);
      Object.assign(reset, { priority: String(priority), guard: `${tokensIn(place)} && !(${enabled})` });
      addArc(model, place.id, reset.id, tokensIn(place));
    }
  }

  const short = (value: number): string => plainNumber(Number(value.toPrecision(3)));
  const own = short(delay.deviation / delay.mean);
  const moments =
    short(variation) === own
      ? 'the same mean and variance'
      : `the same mean, but a coefficient of variation of ${short(variation)} for ${own}`;
  const frozen = fixed || !/\(.*\p{L}/u.test(text) ? '' : ' at the values that its parameters had';
  const label = `${quoted(name)} has ${counted(stages.length, 'exponential stage')} in place of ${text.trim()}${frozen}, with ${moments}.`;
  model.approximation = [model.approximation, label].filter(Boolean).join(' ');
  if (!original.approximation) model.title = `${model.title || 'Net'} (approximation)`;
  return model;
}

export function expandDelays(model: Model, count: number): Model {
  return nodesOfType(model, 'transition').reduce(
    (so, { id, timing }) => (timing === 'general' ? expandDelay(so, id, count) : so),
    model,
  );
}

/** The delays, as text, whose stages are numbers that were fitted at the present values of their parameters. */
export const fittedDelays = (transitions: Transition[]): string[] =>
  transitions.flatMap(({ timing, delay }) =>
    timing === 'general' && familyIn(delay) !== 'deterministic' ? delay : [],
  );

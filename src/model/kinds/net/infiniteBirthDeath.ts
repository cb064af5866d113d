/** A birth-death process with no last state. It is a net whose one place holds the number of the state. */
import { addArc, addMeasure, addNode, addParameter, rename } from '../../document/edits';
import { emptyModel, type Model, type Point, type Timing, type Transition } from '../../document/model';
import { markUntyped } from '../../document/untyped';
import { bracketed } from '../../expression/conditions';
import { tokenize } from '../../expression/tokenize';
import { parametersOf } from '../chain/birthDeath';
import { BIRTH, DEATH, serversOf } from '../chain/birthDeathMeasures';

const withTokens = (rate: string): string =>
  tokenize(rate).reduceRight(
    (rest, { type, text, start }) =>
      type === 'word' && text === 'n' ? `${rest.slice(0, start)}#${rest.slice(start)}` : rest,
    rate.trim(),
  );

/** The rates may use `n`, the state that they leave, and any other name becomes a parameter. */
export function infiniteBirthDeath(
  isDiscrete: boolean,
  birth: string,
  death: string,
  absorbs: boolean,
  start: number,
): Model {
  const model: Model = {
    ...emptyModel('net'),
    title: 'Birth-death process',
    description: 'The tokens in n are the number of the state.',
  };
  if (isDiscrete) model.time = 'discrete';
  function add(
    shape: 'place' | Timing,
    name: string,
    position: Point,
    fields: Partial<Transition> | { tokens: string } = {},
  ): string {
    const id = addNode(model, shape, position);
    rename(model, id, name);
    Object.assign(model.nodes[model.nodes.length - 1], fields);
    return id;
  }
  const [up, down] = [birth, death].map(withTokens);
  const guard = absorbs ? '#n > 0' : '';
  const level = add('place', 'n', { x: 180, y: 0 }, { tokens: start > 0 ? String(start) : '' });
  const move = (name: string, x: number, value: string, own: string): string =>
    isDiscrete
      ? add('immediate', name, { x, y: 0 }, { weight: value })
      : add('timed', name, { x, y: 0 }, { rate: value, guard: own });
  const moves = [move(BIRTH, 0, up, guard), move(DEATH, 360, down, '')];
  addArc(model, moves[0], level, '');
  addArc(model, level, moves[1], '');
  if (isDiscrete) {
    // At each step one token chooses between the two moves and staying.
    const choice = add('place', 'choice', { x: 180, y: 160 });
    const weight = `1 - ${bracketed(up)} - (#n > 0 ? ${down} : 0)`;
    addArc(model, add('timed', 'step', { x: 0, y: 280 }, { probability: '1', guard }), choice, '');
    for (const id of [...moves, add('immediate', 'stay', { x: 360, y: 280 }, { weight })])
      addArc(model, choice, id, '');
  }
  // Where the values are made up, they are such that the process settles.
  const births = parametersOf(birth);
  for (const name of parametersOf(`${birth} + ${death}`))
    markUntyped(
      model,
      addParameter(model, name, (isDiscrete ? ['0.5', '0.25'] : ['2', '1'])[Number(births.includes(name))]),
    );

  if (absorbs) {
    addMeasure(model, 'Absorption in 0', 'reach(#n == 0)');
    addMeasure(model, 'Mean time to absorption', 'timeTo(#n == 0)');
    return model;
  }
  addMeasure(model, 'Mean number', 'steady(#n)');
  const [servers, admitted] = [serversOf(death), `steady(rate(${BIRTH}))`];
  if (!isDiscrete && servers) addMeasure(model, 'Waiting time', `steady(max(#n - ${servers}, 0)) / ${admitted}`);
  if (!isDiscrete) addMeasure(model, 'Response time', `steady(#n) / ${admitted}`);
  return model;
}

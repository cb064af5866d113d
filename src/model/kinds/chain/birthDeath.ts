import { spelledOut } from '../../base/notation';
import { addArc, addNode, addParameter, rename, startIn } from '../../document/edits';
import { emptyModel, type Model } from '../../document/model';
import { markUntyped } from '../../document/untyped';
import { FUNCTION_NAMES } from '../../expression/compile';
import { bracketed, parsed } from '../../expression/conditions';
import { isSymbol, tokenize, type Token } from '../../expression/tokenize';
import { addAbsorptionMeasures, addMeanNumber, addQueueMeasures, BIRTH, DEATH } from './birthDeathMeasures';
import { simplified } from './simplify';

export const MAX_BIRTH_DEATH_STATES = 300;
const SPACING = 160;
const ROW_LENGTH = 10;

export interface Ends {
  /** The numbers of the states that are never left. */
  absorbing: number[];
  start: number;
}

const isOperand = ({ type }: Token): boolean => type === 'word' || type === 'number' || type === 'quoted';

/** An expression with a number in place of each `n`, worked out as far as its parameters allow. */
function atLevel(text: string, level: number): string {
  const isValid = parsed(text) !== undefined;
  const replaced = tokenize(text).reduceRight((rest, { type, text: word, start, end }, i, all) => {
    if (type !== 'word' || word !== 'n') return rest;
    const follows = i > 0 && (isOperand(all[i - 1]) || isSymbol(all[i - 1], ')'));
    const precedes = isOperand(all[i + 1]) || isSymbol(all[i + 1], '(');
    // A product without a sign gets one. A text such as 1/2n, which is refused as ambiguous, must stay refused.
    const number = isValid
      ? `${follows ? '*' : ''}${level}${precedes ? '*' : ''}`
      : follows || precedes
        ? `(${level})`
        : level;
    return rest.slice(0, start) + number + rest.slice(end);
  }, text);
  return simplified(replaced.trim());
}

/** The names in the rates, with one spelling of each Greek letter. */
export function parametersOf(rates: string): string[] {
  const names = tokenize(rates).flatMap(({ type, text }, i, all) =>
    type === 'word' && text !== 'n' && !(FUNCTION_NAMES.includes(text) && isSymbol(all[i + 1], '(')) ? text : [],
  );
  return [...new Map(names.map((name) => [spelledOut(name), name])).values()];
}

/** The states 0 to `size` − 1 in a winding row. The rates may use `n`, the state that they leave, and any other name becomes a parameter. */
export function birthDeath(
  kind: 'ctmc' | 'dtmc',
  size: number,
  birth: string,
  death: string,
  { absorbing, start }: Ends = { absorbing: [], start: 0 },
): Model {
  const model = { ...emptyModel(kind), title: 'Birth-death chain' };
  const ids = Array.from({ length: size }, (_, n) => {
    const [row, column] = [Math.floor(n / ROW_LENGTH), n % ROW_LENGTH];
    const id = addNode(model, 'state', {
      x: SPACING * (row % 2 ? ROW_LENGTH - 1 - column : column),
      y: SPACING * row * (kind === 'dtmc' ? 1.4 : 1),
    });
    rename(model, id, String(n));
    return id;
  });
  ids.forEach((id, n) => {
    if (absorbing.includes(n)) return;
    const moves = [
      { to: ids[n + 1], value: atLevel(birth, n), name: BIRTH },
      { to: ids[n - 1], value: atLevel(death, n), name: DEATH },
    ].filter(({ to }) => to);
    for (const { to, value, name } of moves) rename(model, addArc(model, id, to, value), name);
    const [up, down] = moves.map(({ value }) => value.replace(/\s/g, ''));
    const alwaysMoves = down === `1-${up}` || up === `1-${down}` || Number(up) + Number(down) === 1;
    if (kind === 'dtmc' && !alwaysMoves)
      addArc(model, id, id, ['1', ...moves.map(({ value }) => bracketed(value))].join(' - '));
  });
  if (start > 0) startIn(model, ids[start]);
  for (const name of parametersOf(`${birth} + ${death}`))
    markUntyped(model, addParameter(model, name, kind === 'dtmc' ? '0.25' : '1'));
  if (absorbing.length > 0) addAbsorptionMeasures(model, absorbing);
  else if (kind === 'ctmc') addQueueMeasures(model, birth, death, atLevel(birth, size - 1));
  else addMeanNumber(model);
  return model;
}

import { addArc, addNode, addParameter, rename } from '../../document/edits';
import { emptyModel, type Model } from '../../document/model';
import { markUntyped } from '../../document/untyped';
import { bracketed } from '../../expression/conditions';
import { isSymbol, tokenize } from '../../expression/tokenize';
import { simplified } from './simplify';

export const MAX_BIRTH_DEATH_STATES = 300;
const SPACING = 160;
const ROW_LENGTH = 10;

/** An expression with a number in place of each `n`, worked out as far as its parameters allow. */
function atLevel(text: string, level: number): string {
  const tokens = tokenize(text).filter(
    (token, i, all) => token.type === 'word' && token.text === 'n' && !isSymbol(all[i + 1], '('),
  );
  return simplified(
    tokens.reduceRight((rest, { start, end }) => rest.slice(0, start) + level + rest.slice(end), text).trim(),
  );
}

/** The states 0 to `size` − 1 in a winding row. The rates may use `n`, the state that they leave, and any other name becomes a parameter. */
export function birthDeath(kind: 'ctmc' | 'dtmc', size: number, birth: string, death: string): Model {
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
    const moves = [
      { to: ids[n + 1], value: atLevel(birth, n) },
      { to: ids[n - 1], value: atLevel(death, n) },
    ].filter(({ to }) => to);
    for (const { to, value } of moves) addArc(model, id, to, value);
    if (kind === 'dtmc') addArc(model, id, id, ['1', ...moves.map(({ value }) => bracketed(value))].join(' - '));
  });
  const names = tokenize(`${birth} + ${death}`).filter(
    (token, i, all) => token.type === 'word' && token.text !== 'n' && !isSymbol(all[i + 1], '('),
  );
  for (const name of new Set(names.map(({ text }) => text)))
    markUntyped(model, addParameter(model, name, kind === 'dtmc' ? '0.25' : '1'));
  return model;
}

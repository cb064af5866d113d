import { levelled } from '../base/notation';
import { namedAfter } from '../document/elements';
import { hasBuiltInUp, nodesOfType, traitsOf, type Model } from '../document/model';
import { FUNCTION_NAMES } from '../expression/compile';
import { MEASURE_SIGNATURES } from '../expression/measureCalls';
import type { Span } from '../expression/syntax';
import { isSymbol, isVisitCall, spell, tokenize } from '../expression/tokenize';
import type { ExpressionContext } from './expressionContext';

const MAX_OFFERED = 8;

interface Candidate {
  name: string;
  /** What takes the place of the typed word. */
  text: string;
  detail: string;
}

export interface Completions extends Span {
  options: Omit<Candidate, 'name'>[];
  /** The word is a name as it stands. */
  whole: boolean;
}

const named = (elements: { name: string; type: string }[], form = (name: string): string => name): Candidate[] =>
  elements.flatMap(({ name, type }) => (name ? { name, text: form(spell(name)), detail: type } : []));

/** All that can start an operand. Elements come in the form that refers to them. */
function operands(model: Model, context: ExpressionContext): Candidate[] {
  const calls = [...MEASURE_SIGNATURES].map(([name, forms]) => ({
    name,
    text: `${name}(`,
    detail: forms[0].join(', '),
  }));
  const earns = context === 'reward' || context === 'measure';
  const functions = FUNCTION_NAMES.filter((name) =>
    name === 'in' ? earns && traitsOf(model).occupiedNode === 'state' : name !== 'rate' || earns,
  );
  return [
    ...named(model.parameters),
    ...(context === 'constant'
      ? []
      : [
          ...named([...model.rewards, ...(hasBuiltInUp(model) ? [{ name: 'up', type: 'reward' }] : [])]),
          ...named(namedAfter(model, 'tokens'), (name) => `#${name}`),
          ...named(nodesOfType(model, 'state'), (name) => `in(${name})`),
        ]),
    ...(earns ? named(namedAfter(model, 'rate'), (name) => `rate(${name})`) : []),
    ...(context === 'measure' ? calls : []),
    ...functions.map((name) => ({ name, text: `${name}(`, detail: 'function' })),
  ];
}

/** The names that could be meant at the caret, in the order in which to offer them. */
export function complete(model: Model, context: ExpressionContext, text: string, caret: number): Completions {
  const tokens = tokenize(text.slice(0, caret)).slice(0, -1);
  const word = tokens.at(-1)?.type === 'word' && tokens.at(-1)?.end === caret ? tokens.pop() : undefined;
  const opening = tokens.findLastIndex((token) => isSymbol(token, '(') || isSymbol(token, ')'));
  const startsItem = isSymbol(tokens.at(-1), '(') || isSymbol(tokens.at(-1), ',');
  const call = startsItem && isSymbol(tokens[opening], '(') ? tokens[opening - 1]?.text : undefined;
  const candidates = ((): Candidate[] => {
    if (/^[\p{L}\p{N}_"]/u.test(text.slice(caret))) return [];
    const namesStation = opening === tokens.length - 1 && isVisitCall(call ?? '');
    if (namesStation || isSymbol(tokens.at(-1), '#')) return named(namedAfter(model, 'tokens'));
    const namesState =
      call === 'in' || (call === 'from' && opening === tokens.length - 1 && traitsOf(model).occupiedNode === 'state');
    if (namesState) return named(nodesOfType(model, 'state'));
    if (call === 'rate') return named(namedAfter(model, 'rate'));
    return word && tokens.at(-1)?.type !== 'number' ? operands(model, context) : [];
  })();
  const typed = word?.text ?? '';
  const matches = candidates.filter(({ name }) => levelled(name).startsWith(levelled(typed)));
  const others = new Map(matches.filter((match) => match.text !== typed).map((match) => [match.text, match.detail]));
  return {
    start: word?.start ?? caret,
    end: caret,
    options: [...others].slice(0, MAX_OFFERED).map(([option, detail]) => ({ text: option, detail })),
    whole: matches.some((match) => match.text === typed),
  };
}

/** From the text of a question to its readings. */
import { preview } from '../assist/preview';
import { capitalised, listed, quoted } from '../base/notation';
import { counted } from '../base/numbers';
import { namedAfter } from '../document/elements';
import { parsed } from '../expression/conditions';
import { walk } from '../expression/syntax';
import { adHocMeasure } from '../scope/expressionField';
import type { Facts } from './facts';
import { Parser } from './grammar';
import type { Phrase } from './phrase';
import { grammarOf } from './questions';
import type { Reading } from './reading';
import { firstTime, TIME_LETTERS } from './terms';
import { wordsOf } from './words';

/** The work grows with the cube of the length. A longer text is read as an expression only. */
const MAX_WORDS = 48;

/** The ids of the elements that an expression names, and the names in it that the model lacks. */
function usesOf(
  { model, scope }: Facts,
  { text, arcNames = {} }: Pick<Phrase, 'text' | 'arcNames'>,
): { elements: string[]; unknown: string[] } {
  const named = { in: new Set<string>(), tokens: new Set<string>(), rate: new Set<string>(), name: new Set<string>() };
  const expression = parsed(text);
  if (expression)
    walk(expression, (part) => {
      if (part.type === 'in' || part.type === 'rate') for (const { name } of part.names) named[part.type].add(name);
      else if (part.type === 'tokens') named.tokens.add(part.place.name);
      else if (part.type === 'name') named.name.add(part.name);
    });
  const elements = (['in', 'tokens', 'rate'] as const).flatMap((namespace) =>
    namedAfter(model, namespace).filter(({ id, name }) => named[namespace].has(arcNames[id] ?? name)),
  );
  return {
    elements: elements.map(({ id }) => id),
    unknown: [...named.name].filter((name) => !scope.definitions.has(name)),
  };
}

function readingOf(facts: Facts, meaning: Phrase, name: string): Reading {
  const { elements, unknown } = usesOf(facts, meaning);
  const arcNames = Object.fromEntries(Object.entries(meaning.arcNames ?? {}).filter(([id]) => elements.includes(id)));
  const letters = unknown.filter((letter) => TIME_LETTERS.includes(letter));
  const given = Object.values(arcNames);
  const sentences = [
    capitalised(meaning.words),
    ...letters.map((letter) => `This adds the parameter ${letter} = ${firstTime(facts)}`),
    ...(given.length > 0
      ? [`This names ${counted(given.length, 'arc')} ${listed([...new Set(given)].map(quoted))}`]
      : []),
  ];
  return {
    name,
    words: `${sentences.join('. ')}.`,
    expression: meaning.text,
    elements,
    arcNames,
    parameters: letters.map((letter) => [letter, String(firstTime(facts))]),
  };
}

/** What is wrong with a text as a plain expression, if anything is. */
export const faultOf = ({ model }: Facts, text: string): string | undefined =>
  preview(model, adHocMeasure(text), 'value', text).fault?.message;

function nameFor(question: string): string {
  const name = question.replace(/^(what is|find|compute|calculate|determine) (the )?/i, '').replace(/ ?[?.]$/, '');
  return /^[a-z]{4}/.test(name) ? capitalised(name) : name;
}

/** Every reading of a question. There is none unless each of its words is understood. */
export function readingsOf(facts: Facts, typed: string): Reading[] {
  const text = typed.trim();
  if (text === '') return [];

  const words = wordsOf(text, facts.names);
  const parser = new Parser(grammarOf(facts), text, words.length > MAX_WORDS ? [] : words);
  const isExpression = faultOf(facts, text) === undefined;
  const plain = isExpression ? [readingOf(facts, { text, words: 'the expression as it is written' }, '')] : [];
  if (isExpression && facts.constant(text) === undefined) return plain;
  const asked = parser.meanings('question');
  const meanings = asked.length > 0 ? asked : parser.meanings('fragment');
  const nameOf = ({ title, words: own }: Phrase): string =>
    meanings.length === 1 ? nameFor(text) : (title ?? capitalised(own.replace(/^the /, '')));
  return [...meanings.map((meaning) => readingOf(facts, meaning, nameOf(meaning))), ...plain];
}

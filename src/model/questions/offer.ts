/** All that is shown under a question while it is typed. */
import { complete } from '../assist/complete';
import { traitsOf } from '../document/model';
import { adviceOn, callsAMeasure, unknownWordIn } from './advice';
import type { Facts } from './facts';
import { readingsOf } from './read';
import type { Reading } from './reading';
import { suggestionsFor, type Suggestion } from './suggestions';

export interface Offer {
  readings: Reading[];
  /** There are some only while there is no reading. */
  suggestions: Suggestion[];
  remark?: string;
}

/** The text with its last name completed, as an expression would have it. */
function completions({ model }: Facts, text: string): Suggestion[] {
  const { start, options } = complete(model, 'measure', text, text.length);
  return options.map((option) => ({ question: text.slice(0, start) + option.text, topic: option.detail }));
}

/** The closing brackets that an unfinished text lacks. */
function unclosed(text: string): string {
  const closers: string[] = [];
  for (const [sign] of text.replace(/"[^"]*"/g, '').matchAll(/[()[\]{}]/g)) {
    if ('([{'.includes(sign)) closers.unshift(')]}'['([{'.indexOf(sign)]);
    else closers.shift();
  }
  return closers.join('');
}

export function offerFor(facts: Facts, text: string): Offer {
  const readings = readingsOf(facts, text + unclosed(text));
  if (readings.length > 0)
    return { readings, suggestions: [], remark: readings.length > 1 ? 'Choose what you mean.' : undefined };
  const advice = adviceOn(facts, text);
  if (callsAMeasure(text)) {
    const suggestions = completions(facts, text);
    return { readings, suggestions, remark: suggestions.length > 0 ? undefined : advice };
  }
  if (advice) return { readings, suggestions: [], remark: advice };
  const pick = `Click a ${traitsOf(facts.model).occupiedNode} in the drawing to put it in your question.`;
  if (text.trim() === '') return { readings, suggestions: suggestionsFor(facts, ''), remark: pick };
  const found = suggestionsFor(facts, text);
  const names = /^\p{L}+$/u.test(text) ? completions(facts, text) : [];
  const suggestions = found.length + names.length > 0 ? [...found, ...names.slice(0, 2)] : suggestionsFor(facts, '');
  return { readings, suggestions, remark: unknownWordIn(facts, text) ?? 'Go on typing, or start from one of these.' };
}

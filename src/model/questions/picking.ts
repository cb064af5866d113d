/** What a click on the drawing writes into a question. */
import { elementOf, nameOf } from '../document/elements';
import { traitsOf, type Model } from '../document/model';
import { written } from './suggestions';

/** An arc of a chain is written by its ends, because its name may stand for other arcs too. */
export function mentionOf(model: Model, id: string): string | undefined {
  const element = elementOf(model, id);
  if (element?.type === 'arc' && traitsOf(model).occupiedNode === 'state')
    return [element.from, element.to].map((end) => written(nameOf(model, end))).join(' → ');
  return element?.name ? written(element.name) : undefined;
}

/** The text before the cursor with a mention added. A mention that directly follows another makes a list. */
export function withMention(before: string, mention: string, previous?: string): string {
  if (previous !== undefined && before.endsWith(previous)) return `${before}, ${mention}`;
  return before + (/(^|[\s([{#])$/.test(before) ? '' : ' ') + mention;
}

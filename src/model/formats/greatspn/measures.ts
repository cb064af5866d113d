/** The measures pages of a GreatSPN project: the values of templates, and performance indices. */
import { ProblemList } from '../../base/problem';
import type { Remarks } from '../../base/remarks';
import type { Json } from '../../document/schema';
import { attribute, childOf, descendants, type Xml } from '../common/xml';
import { Translator, type Names } from './expressions';

export interface Assigned {
  value: string;
  /** As a sweep has them, if there are several. */
  values?: string;
}

/** The first page that assigns a template decides. */
export function assignmentsIn(pages: Xml[]): Map<string, Assigned> {
  const entries = pages
    .flatMap((page) => descendants(page, 'assignment'))
    .map((each): [string, Assigned] => {
      const [model, name, list] = ['bind-model', 'varname', 'multiple-vals'].map((key) => attribute(each, key));
      const range = ['from', 'to', 'step'].map((key) => attribute(each, `range-${key}`));
      if (model === 'RANGE') return [name, { value: range[0], values: range.join(':') }];
      return [
        name,
        model === 'MULTIPLE_VALUES'
          ? { value: list.split(',')[0], values: list.replaceAll(',', '; ') }
          : { value: attribute(each, 'single-val') },
      ];
    });
  return new Map(entries.filter(([, { value }]) => value !== '').reverse());
}

/** A sum of terms such as `2 P{#a > 0}`, `E{#a / #b == 0}` and `X{t}`. */
function translated(text: string, names: Names, meanOf: (reward: string) => string): string {
  const read = (part: string): Translator => new Translator(part, 'The measure', names);
  const attempt = (part: string): ReturnType<Translator['whole']> | undefined =>
    new ProblemList().attempt(() => read(part).whole());
  const pieces = text.split(/([PEX])\s*\{([^{}]*)\}/);
  if (pieces.length === 1 || pieces[pieces.length - 1].trim() !== '') read(text).fail('is not a sum of P, E and X');
  let sum = '';
  for (let i = 0; i + 2 < pieces.length; i += 3) {
    const [before, letter, inside] = pieces.slice(i, i + 3).map((piece) => piece.trim());
    const [, sign, factor] = /^([-+]?)(.*)$/s.exec(before) ?? [];
    const slash = inside.lastIndexOf('/');
    const condition = letter === 'E' && slash > 0 ? attempt(inside.slice(slash + 1)) : undefined;
    let mean: string;
    if (letter === 'X')
      mean = /^\w+$/.test(inside) ? meanOf(`rate(${inside})`) : read(text).fail('has a condition on a throughput');
    else if (condition?.type === 'bool')
      mean = `${meanOf(`${condition.real} ? ${read(inside.slice(0, slash)).whole().int} : 0`)} / ${meanOf(condition.real)}`;
    else mean = meanOf(read(inside).whole().int);
    sum += `${i > 0 ? ` ${sign || '+'} ` : sign}${factor.trim() === '' ? '' : `${read(factor.replace(/\*\s*$/, '')).whole().real}*`}${mean}`;
  }
  return sum;
}

export function measuresIn(pages: Xml[], names: Names, remarks: Remarks): Json[] {
  const values = pages.flatMap((page) => {
    const solver = childOf(page, 'greatspn');
    const time = attribute(solver, 'sol-time') === 'TRANSIENT' ? attribute(solver, 'time-t') || '1.0' : undefined;
    return descendants(page, 'formula').flatMap((formula) => {
      const text = attribute(formula, 'expr');
      const meanOf = (reward: string): string =>
        time ? `at(${reward}, ${new Translator(time, 'The time', names).whole().real})` : `steady(${reward})`;
      const value =
        attribute(formula, 'language') === 'PERFORMANCE_INDEX'
          ? new ProblemList().attempt(() => translated(text, names, meanOf))
          : undefined;
      if (text !== '' && !value) remarks.add('Measures that Sojourn cannot express were left out: %.', text);
      return value ? [[value, text] as const] : [];
    });
  });
  return [...new Map(values)].map(([value, name]) => ({ name, value }));
}

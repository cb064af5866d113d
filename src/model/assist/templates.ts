/** Measures in the words of a course, each with the expression that it stands for. */
import { capitalised } from '../base/notation';
import { namedAfter } from '../document/elements';
import { hasBuiltInUp, nodesOfType, traitsOf, type Model } from '../document/model';
import { bracketed } from '../expression/conditions';
import { spell } from '../expression/tokenize';
import { definitionOf } from '../kinds/registry';
import { DEPENDABILITY } from '../measures/dependability';
import { INFINITE } from '../scope/expressionField';

export type InputRole = 'condition' | 'reward' | 'place' | 'servers' | 'firing' | 'time' | 'level';

export interface Template {
  group: string;
  name: string;
  inputs: { role: InputRole; label: string }[];
  expression: (...inputs: string[]) => string;
}

export interface Choice {
  label: string;
  text: string;
  /** The label says what the condition is, and is shown in place of the text. */
  isWorded?: boolean;
}

const input = (role: InputRole, label: string): Template['inputs'][number] => ({ role, label });
const [REWARD, TIME, UP] = [input('reward', 'Reward'), input('time', 'Time t'), input('condition', 'Up when')];

function group(name: string, templates: [string, Template['inputs'], Template['expression']][]): Template[] {
  return templates.map(([label, inputs, expression]) => ({ group: name, name: label, inputs, expression }));
}

const LEVEL = input('level', 'At most y');
const TARGET = input('condition', 'Target');

const TEMPLATES: Template[] = [
  ...group('Performance', [
    ['Probability', [input('condition', 'Of')], (c) => `steady(${c})`],
    ['Probability at t', [input('condition', 'Of'), TIME], (c, t) => `at(${c}, ${t})`],
    ['Mean tokens', [input('place', 'Place')], (p) => `steady(${p})`],
    ['Throughput', [input('firing', 'Of')], (f) => `steady(${f})`],
    ['Firings up to t', [input('firing', 'Of'), TIME], (f, t) => `accumulated(${f}, ${t})`],
    ['Utilisation', [input('condition', 'Busy when')], (c) => `steady(${c})`],
    [
      "Response time (Little's law)",
      [input('reward', 'Jobs present'), input('firing', 'Jobs leave by')],
      (n, f) => `steady(${n}) / steady(${f})`,
    ],
  ]),
  ...group('Rewards', [
    ['Steady-state reward', [REWARD], (r) => `steady(${r})`],
    ['Expected reward at t', [REWARD, TIME], (r, t) => `at(${r}, ${t})`],
    ['Accumulated reward up to t', [REWARD, TIME], (r, t) => `accumulated(${r}, ${t})`],
    ['Time-averaged reward up to t', [REWARD, TIME], (r, t) => `average(${r}, ${t})`],
    ['Peak reward up to t', [REWARD, TIME], (r, t) => `peak(${r}, ${t})`],
    ['Total reward until absorption', [REWARD], (r) => `total(${r})`],
    ['Distribution of reward up to t', [REWARD, TIME, LEVEL], (r, t, y) => `accumulatedCdf(${r}, ${t}, ${y})`],
    ['Distribution of total reward', [REWARD, LEVEL], (r, y) => `totalCdf(${r}, ${y})`],
  ]),
  ...group('Dependability', [
    ['Availability', [UP], DEPENDABILITY.availability],
    ['Availability at t', [UP, TIME], DEPENDABILITY.availabilityAt],
    ['Interval availability', [UP, TIME], DEPENDABILITY.intervalAvailability],
    ['Downtime a year (min)', [UP], DEPENDABILITY.downtime],
    ['Reliability', [UP, TIME], DEPENDABILITY.reliability],
    ['Unreliability', [UP, TIME], DEPENDABILITY.unreliability],
    ['MTTF', [UP], DEPENDABILITY.mttf],
    ['MTTR', [UP], DEPENDABILITY.mttr],
    ['MTBF', [UP], DEPENDABILITY.mtbf],
    ['Failure frequency', [UP], DEPENDABILITY.frequency],
    ['Hazard rate', [UP, TIME], DEPENDABILITY.hazard],
    ['Maintainability', [UP, TIME], DEPENDABILITY.maintainability],
    ['Safety', [input('condition', 'Unsafe when'), TIME], DEPENDABILITY.safety],
    ['Performability', [REWARD, input('level', 'At least L'), TIME], DEPENDABILITY.performability],
  ]),
  ...group('Absorption and passage', [
    ['Probability of ever reaching', [TARGET], (c) => `reach(${c})`],
    ['Probability of reaching by t', [TARGET, TIME], (c, t) => `reach(${c}, ${t})`],
    ['Mean first-passage time', [TARGET], (c) => `timeTo(${c})`],
    ['Mean time between entries', [TARGET], (c) => `1 / frequency(${c})`],
    ['Expected time spent', [input('condition', 'In')], (c) => `total(${c})`],
    ['Expected separate visits', [input('condition', 'To')], (c) => `visits(${c})`],
  ]),
];

export function templatesFor(model: Model): Template[] {
  const { vocabulary } = definitionOf(model);
  const node = capitalised(traitsOf(model).occupiedNode);
  const inOwnWords: Record<string, Partial<Template>> = {
    'Mean tokens': { name: vocabulary.meanLabel, inputs: [input('place', node)] },
    'Firings up to t': { name: `${vocabulary.firings} up to t` },
    Utilisation: vocabulary.hasServers ? { inputs: [input('servers', node)] } : {},
  };
  return TEMPLATES.map((template) => ({ ...template, ...inOwnWords[template.name] })).filter(
    ({ name, inputs }) =>
      (vocabulary.firings || (name !== 'Utilisation' && inputs.every(({ role }) => role !== 'firing'))) &&
      inputs.every(({ role }) => (role !== 'place' && role !== 'servers') || choicesFor(model, role)?.length),
  );
}

/** What is filled in when a template is chosen. A condition is a list, of which any may hold. */
export function firstChoices(model: Model, { role, label }: Template['inputs'][number]): string[] {
  const choices = choicesFor(model, role);
  if (role === 'condition') return hasBuiltInUp(model) && label === UP.label ? ['up'] : [];
  if (role === 'time') return [(hasBuiltInUp(model) && model.dependability.time.trim()) || '10'];
  return [choices?.length === 1 ? choices[0].text : ''];
}

function failureConditions(parts: { name: string }[]): Choice[] {
  return [{ name: 'the system', text: 'up' }, ...parts.map(({ name }) => ({ name, text: `#${spell(name)}` }))].flatMap(
    ({ name, text }) => [
      { label: `${name} works`, text, isWorded: true },
      { label: `${name} is down`, text: `!${text}`, isWorded: true },
    ],
  );
}

/** What a model offers for an input. A time or a level is typed, so it has no choices. */
export function choicesFor(model: Model, role: InputRole): Choice[] | undefined {
  const each = (elements: { name: string }[], text: (spelled: string) => string): Choice[] =>
    [...new Set(elements.map(({ name }) => name))]
      .filter(Boolean)
      .map((name) => ({ label: name, text: text(spell(name)) }));
  const places = namedAfter(model, 'tokens');
  const up = hasBuiltInUp(model) ? [{ label: 'the system', text: 'up' }] : [];
  switch (role) {
    case 'condition':
      return [
        ...each(nodesOfType(model, 'state'), (name) => `in(${name})`),
        ...(hasBuiltInUp(model) ? failureConditions(places) : each(places, (name) => `#${name} > 0`)),
        ...each(model.rewards, (name) => `${name} > 0`),
      ];
    case 'reward':
      return [...up, ...each(model.rewards, (name) => name), ...each(places, (name) => `#${name}`)];
    case 'place':
      return hasBuiltInUp(model) ? [] : each(places, (name) => `#${name}`);
    case 'servers':
      return nodesOfType(model, 'station').flatMap(({ name, servers }) => {
        const [jobs, count] = [`#${spell(name)}`, bracketed(servers.trim() || '1')];
        const text = count === '1' ? `${jobs} > 0` : `min(${jobs}, ${count}) / ${count}`;
        return INFINITE.test(servers) ? [] : { label: name, text };
      });
    case 'firing':
      return each(namedAfter(model, 'rate'), (name) => `rate(${name})`);
    default:
      return undefined;
  }
}

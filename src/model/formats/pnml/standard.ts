/** ISO PNML place/transition nets, with the timing that tools add to them. */
import { parseJson } from '../../base/json';
import { quoted } from '../../base/notation';
import { counted } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import type { Remarks } from '../../base/remarks';
import { isObject, type Json } from '../../document/schema';
import { along } from '../../drawing/geometry';
import { anyOf } from '../common/unreadXml';
import { attribute, childOf, childrenOf, type Xml } from '../common/xml';
import { flag, isTrue, label, pointOf, type Dialect } from './dialect';
import { STANDARD_LABELS } from './labels';

export const OUR_TOOL = 'Sojourn';
export const STOCHASTIC_TOOL = 'StochasticPetriNet';
/** Their annotations are read, or say nothing of timing. */
const KNOWN_TOOLS = new Set([OUR_TOOL, STOCHASTIC_TOOL, 'ProM', 'nupn']);

const annotation = (element: Xml, tool: string): Xml | undefined =>
  childrenOf(element, 'toolspecific').find((each) => attribute(each, 'tool') === tool);

/**
 * The fields that Sojourn wrote beside an element. They count only while the number that it wrote for other tools is
 * unchanged, since one of those may have edited the net.
 */
function ours(element: Xml, shown = ''): Json | undefined {
  const holder = childOf(annotation(element, OUR_TOOL), 'fields');
  const fields = holder && attribute(holder, 'shown') === shown ? parseJson(holder.text) : undefined;
  return isObject(fields) ? fields : undefined;
}

/** The last two say how a transition shows in a log, and from which observations its delay was fitted. */
const PROPERTIES = anyOf(
  'distributionType distributionParameters priority weight timeUnit executionPolicy invisible trainingData',
);

/** @param subject as `Transition "t"`. */
function propertiesOf(element: Xml, subject: string): Map<string, string> {
  const properties = new Map<string, string>();
  for (const each of annotation(element, STOCHASTIC_TOOL)?.children ?? []) {
    const key = attribute(each, 'key') || each.tag;
    if (!PROPERTIES.test(key))
      throw new ModelError(`${subject} has the property ${quoted(key)}, which Sojourn does not read.`);
    if (properties.has(key)) throw new ModelError(`${subject} has the property ${quoted(key)} more than once.`);
    properties.set(key, each.text);
  }
  return properties;
}

/** ProM and pm4py write the same annotation, and mean different things by its numbers. */
type Author = 'ProM' | 'pm4py';

const WEIGHTS_LEFT_OUT = 'Timed transitions race, so the weights of % were left out.';

/** How many numbers each distribution has. */
const PARAMETER_COUNTS = new Map([
  ['EXPONENTIAL', 1],
  ['DETERMINISTIC', 1],
  ['UNIFORM', 2],
]);

function distributed(properties: Map<string, string>, name: string, author: Author, remarks: Remarks): Json {
  const type = (properties.get('distributionType') ?? '').toUpperCase();
  const [weight = '', priority] = [properties.get('weight'), properties.get('priority')];
  if (type === 'IMMEDIATE') return { kind: 'immediate', weight, priority };
  const count = PARAMETER_COUNTS.get(type);
  if (!count)
    throw new ModelError(
      `Transition ${quoted(name)} has the distribution ${quoted(type)}, which Sojourn does not read.`,
    );
  const given = properties.get('distributionParameters') ?? '';
  const numbers = given.split(';').map((each) => each.trim());
  if (numbers.length !== count || !numbers.every((each) => each !== '' && Number.isFinite(Number(each))))
    throw new ModelError(
      `Transition ${quoted(name)} has the parameters ${quoted(given)}, but the distribution ${type} takes ${counted(count, 'number')}.`,
    );
  const [first, second] = numbers;
  if (weight !== '' && Number(weight) !== 1) remarks.add(WEIGHTS_LEFT_OUT, name);
  if (type === 'DETERMINISTIC') return { kind: 'general', delay: `deterministic(${first})` };
  if (type === 'EXPONENTIAL') {
    remarks.add(
      `The exponential delays of % were read as ${author} writes them: by their ${author === 'ProM' ? 'means' : 'rates'}.`,
      name,
    );
    return { rate: author === 'ProM' ? `1/${first}` : first };
  }
  remarks.add(
    `The uniform delays of % were read as ${author} writes them: ${author === 'ProM' ? 'a lower and an upper bound' : 'a start and a width'}.`,
    name,
  );
  return { kind: 'general', delay: `uniform(${first}, ${author === 'ProM' ? second : `${first} + ${second}`})` };
}

/**
 * Applies ProM's execution policy, which says what happens to the clock of a transition when another one fires.
 * @param policy is blank if the file names none.
 */
function underPolicy(policy: string, fields: Json, name: string): Json {
  if (policy === '' || fields.kind === 'immediate' || /enabling.memory/i.test(policy)) return fields;
  // An exponential delay has no memory, so every kind of race gives it the same law.
  if (/race/i.test(policy) && fields.kind !== 'general') return fields;
  if (/age.memory/i.test(policy)) return { ...fields, policy: 'resume' };
  throw new ModelError(
    `The net has the execution policy ${quoted(policy)}, which Sojourn cannot apply to the transition ${quoted(name)}. It reads a race with enabling memory or with age memory.`,
  );
}

export function standardDialect(net: Xml, remarks: Remarks): Dialect {
  const isWoped = /ptNetb/.test(attribute(net, 'type'));
  // Only ProM also annotates the net itself.
  const author = annotation(net, STOCHASTIC_TOOL) ? 'ProM' : 'pm4py';
  const { executionPolicy = '', timeUnit } = Object.fromEntries(propertiesOf(net, 'The net'));
  if (timeUnit && !/unspecified/i.test(timeUnit)) remarks.add("The file's unit of time is %.", timeUnit);

  function noteOtherTools(element: Xml): void {
    for (const tool of childrenOf(element, 'toolspecific').map((each) => attribute(each, 'tool')))
      if (!KNOWN_TOOLS.has(tool))
        remarks.add('The annotations of % were left out, with any delays or probabilities that they hold.', tool);
  }

  let firstTimed: { name: string; priority: number } | undefined;
  /** All enabled timed transitions race in Sojourn, which is right only if none of them goes before another. */
  function checkPriority(name: string, given = ''): void {
    if (given === '') return;
    firstTimed ??= { name, priority: Number(given) };
    if (firstTimed.name !== name && firstTimed.priority !== Number(given))
      throw new ModelError(
        `The timed transitions ${quoted(firstTimed.name)} and ${quoted(name)} have different priorities. In Sojourn only immediate transitions have priorities.`,
      );
  }

  return {
    labels: STANDARD_LABELS,
    place(element) {
      noteOtherTools(element);
      const [tokens, capacity] = [label(element, 'initialmarking'), label(element, 'capacity')];
      return ours(element, tokens) ?? { tokens, capacity: Number(capacity) <= 0 ? '' : capacity };
    },
    transition(element, name) {
      const properties = propertiesOf(element, `Transition ${quoted(name)}`);
      const own = ours(element, properties.get('distributionParameters'));
      if (own) return own;
      noteOtherTools(element);
      const guard = label(element, 'guard') || label(element, 'condition');
      if (guard !== '' && !isTrue(guard))
        throw new ModelError(
          `Transition ${quoted(name)} has the guard ${quoted(guard)}, which Sojourn does not read from PNML.`,
        );
      if (properties.has('distributionType') || properties.has('distributionParameters')) {
        const fields = distributed(properties, name, author, remarks);
        if (fields.kind !== 'immediate') checkPriority(name, properties.get('priority'));
        return underPolicy(executionPolicy, fields, name);
      }
      const [rate, priority] = ['rate', 'priority'].map((tag) => label(element, tag));
      if (flag(element, 'timed', name) === false)
        return { kind: 'immediate', weight: label(element, 'weight') || rate, priority };
      checkPriority(name, priority);
      if (label(element, 'weight') || properties.has('weight')) remarks.add(WEIGHTS_LEFT_OUT, name);
      if (rate === '') remarks.add('A rate of 1 was assumed for %, where the file gives none.', name);
      return { rate: rate || 1, servers: flag(element, 'infiniteserver', name) ? 'infinite' : '' };
    },
    arc(element) {
      noteOtherTools(element);
      const multiplicity = label(element, 'inscription') || label(element, 'weight');
      return ours(element, multiplicity) ?? { multiplicity };
    },
    centre(element) {
      const [position, size] = ['position', 'dimension'].map((tag) => pointOf(childOf(element, 'graphics', tag)));
      // WoPeD gives the corner.
      return position && size && isWoped ? along(position, size, 0.5) : position;
    },
    corners: (arc) => childrenOf(childOf(arc, 'graphics'), 'position').flatMap((each) => pointOf(each) ?? []),
    rest: () => ours(net) ?? {},
  };
}

/** ISO PNML place/transition nets, with the timing that tools add to them. */
import { isObject, type Json } from '../../document/schema';
import { along } from '../../drawing/geometry';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import { parseJson } from '../json';
import type { Remarks } from '../reading';
import { attribute, childOf, childrenOf, type Xml } from '../xml';
import { isTrue, label, pointOf, type Dialect } from './dialect';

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

function propertiesOf(element: Xml): Map<string, string> {
  return new Map(
    childrenOf(annotation(element, STOCHASTIC_TOOL), 'property').map((each) => [attribute(each, 'key'), each.text]),
  );
}

function distributed(properties: Map<string, string>, name: string, remarks: Remarks): Json {
  const type = (properties.get('distributionType') ?? '').toUpperCase();
  const [first = '', second = ''] = (properties.get('distributionParameters') ?? '').split(';');
  const [weight = '', priority] = [properties.get('weight'), properties.get('priority')];
  if (type === 'IMMEDIATE') return { kind: 'immediate', weight, priority };
  if (weight !== '' && Number(weight) !== 1)
    remarks.add('Timed transitions race, so the weights of % were left out.', name);
  if (type === 'EXPONENTIAL') return { rate: first };
  if (type === 'DETERMINISTIC') return { kind: 'general', delay: `deterministic(${first})` };
  if (type !== 'UNIFORM')
    throw new ModelError(
      `Transition ${quoted(name)} has the distribution ${quoted(type)}, which Sojourn does not read.`,
    );
  remarks.add('The uniform delays of % were read as pm4py writes them: a start and a width.', name);
  return { kind: 'general', delay: `uniform(${first}, ${first} + ${second})` };
}

export function standardDialect(net: Xml, remarks: Remarks): Dialect {
  const isWoped = /ptNetb/.test(attribute(net, 'type'));
  return {
    place(element) {
      const [tokens, capacity] = [label(element, 'initialmarking'), label(element, 'capacity')];
      return ours(element, tokens) ?? { tokens, capacity: Number(capacity) <= 0 ? '' : capacity };
    },
    transition(element, name) {
      const properties = propertiesOf(element);
      const own = ours(element, properties.get('distributionParameters'));
      if (own) return own;
      for (const tool of childrenOf(element, 'toolspecific').map((each) => attribute(each, 'tool')))
        if (!KNOWN_TOOLS.has(tool)) remarks.add('What % added to the transitions was left out.', tool);
      if (properties.has('distributionType')) return distributed(properties, name, remarks);
      const [rate, timed, priority] = ['rate', 'timed', 'priority'].map((tag) => label(element, tag));
      if (timed !== '' && !isTrue(timed))
        return { kind: 'immediate', weight: label(element, 'weight') || rate, priority };
      for (const { tag } of element.children)
        if (!/^(name|graphics|toolspecific|rate|timed|infiniteserver|orientation)$/.test(tag))
          remarks.add('Labels of transitions were left out: %.', tag);
      if (rate === '') remarks.add('A rate of 1 was assumed for %, where the file gives none.', name);
      return { rate: rate || 1, servers: isTrue(label(element, 'infiniteserver')) ? 'infinite' : '' };
    },
    arc(element) {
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

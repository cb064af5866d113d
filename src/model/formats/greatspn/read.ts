/** The nets of a GreatSPN project. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { Remarks } from '../../base/remarks';
import { plus, type Model, type Point } from '../../document/model';
import type { Json } from '../../document/schema';
import { emptyDraft, netFrom, pointFrom, type DraftNode, type NetDraft } from '../common/netDraft';
import type { ModelEntry, Reading } from '../common/reading';
import { anyOf, refuseUnread, type Vocabulary } from '../common/unreadXml';
import { attribute, childrenOf, type Xml } from '../common/xml';
import { Translator, type Names, type ValueType } from './expressions';
import { assignmentsIn, measuresIn } from './measures';

/** The canvas's pixels to a unit of the grid, at which a place is as large in both. */
export const GRID = 21;
/** From the corner that the file gives to the centre, in units of the grid. */
export const HALVES = { place: { x: 1, y: 1 }, timed: { x: 0.45, y: 1 }, immediate: { x: 0.15, y: 1 } };

/** Marks the wait that Sojourn adds before a vanishing first marking. GreatSPN drops the mark when it saves the file. */
export const ADDED_FOR_SOLVER = 'sojourn-wait';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const nameOf = (element: Xml): string => attribute(element, 'name');
const typeOf = (element: Xml): string => (attribute(element, 'consttype') || attribute(element, 'type')).toUpperCase();
const cornerOf = (element: Xml): Point | undefined => pointFrom(attribute(element, 'x'), attribute(element, 'y'));

/** These say how an element is drawn, or how it is treated by composition and by the symbolic solvers. */
const DESCRIPTIVE =
  'name x y width height rotation .*-[xyk] .*magnets? broken shown-as alt-name-fn text-size superposition-tags partition';
const vocabularyOf = (read: string): Vocabulary => ({
  attributes: anyOf(`${DESCRIPTIVE} type ${read}`),
  children: anyOf('point'),
});
const VOCABULARIES = new Map([
  ['place', vocabularyOf('marking')],
  ['transition', vocabularyOf('delay nservers priority weight guard')],
  ['arc', vocabularyOf('tail head kind mult multiplicity')],
  ['constant', vocabularyOf('consttype value')],
  ['template', vocabularyOf('last-binding')],
]);
/** The attributes of a page are settings of the editor. */
const NET: Vocabulary = { attributes: /./, children: anyOf('nodes edges') };
/** The pages that GreatSPN computes from other pages. */
const COMPOSITIONS = anyOf('algebra2? multinet unfolding');

function checkElement(element: Xml, subject: string): void {
  const vocabulary = VOCABULARIES.get(element.tag);
  if (vocabulary) refuseUnread(element, subject, vocabulary);
}

/** The nodes or the edges of a net. */
const partsOf = (net: Xml, holder: string): Xml[] =>
  childrenOf(net, holder).flatMap(({ children }) => children.filter((each) => !attribute(each, ADDED_FOR_SOLVER)));

const unknownElement = (element: Xml, holder: string): ModelError =>
  new ModelError(
    `The ${holder} of the net include the element ${quoted(`${element.tag} ${typeOf(element)} ${nameOf(element)}`.replace(/\s+/g, ' ').trim())}, which Sojourn does not read.`,
  );

function refuseOtherKinds(nodes: Xml[], net: string): void {
  const coloured =
    nodes.find((node) => node.tag === 'place' && attribute(node, 'domain')) ??
    nodes.find(({ tag }) => tag.startsWith('color-'));
  if (coloured)
    throw new ModelError(
      `The net ${quoted(net)} is coloured: see ${quoted(nameOf(coloured))}. Unfold it in GreatSPN first.`,
    );
  const fluid = nodes.find((node) => typeOf(node).startsWith('CONT'));
  if (fluid)
    throw new ModelError(`The net ${quoted(net)} is fluid: the ${fluid.tag} ${quoted(nameOf(fluid))} is continuous.`);
}

class NetReader {
  readonly remarks = new Remarks();
  readonly names: Names;
  readonly definitions: Xml[];

  constructor(nodes: Xml[]) {
    this.definitions = nodes.filter(
      (node) => /^(constant|template)$/.test(node.tag) && /^(INTEGER|REAL)$/.test(typeOf(node)),
    );
    this.names = {
      constants: new Map(
        this.definitions.map((node): [string, ValueType] => [nameOf(node), typeOf(node) === 'REAL' ? 'real' : 'int']),
      ),
      signed: this.definitions.some((node) => typeOf(node) === 'INTEGER' && attribute(node, 'value').includes('-')),
    };
  }

  /** Blank stays blank. @param owner as `Place "p"`. */
  value(text: string, way: 'int' | 'real', owner: string, noun: string): string {
    if (text === '') return '';
    const translator = new Translator(text, `${owner}: its ${noun}`, this.names);
    const term = translator.whole();
    if (way === 'real' && term.type !== 'bool' && translator.dividesIntegers)
      this.remarks.add('In %, whole numbers are divided exactly, since a real number is wanted there.', text);
    return term[way];
  }

  transition(element: Xml): Json {
    const [name, type] = [nameOf(element), typeOf(element)];
    const owner = `Transition ${quoted(name)}`;
    const field = (key: string, way: 'int' | 'real', noun = key): string =>
      this.value(attribute(element, key), way, owner, noun);
    const quarters = (2 * Number(attribute(element, 'rotation'))) / Math.PI;
    const guard = field('guard', 'real');
    const common = {
      guard: guard === '1' ? '' : guard,
      rotation: Math.abs(quarters - Math.round(quarters)) < 0.1 ? 90 * Math.abs(Math.round(quarters) % 2) : undefined,
    };
    if (type === 'IMM')
      return { ...common, kind: 'immediate', weight: field('weight', 'real'), priority: field('priority', 'int') };
    const delay = attribute(element, 'delay') || '1.0';
    if (type === 'GEN') return { ...common, kind: 'general', delay: this.density(delay, owner, name) };
    if (type !== 'EXP') throw new ModelError(`${owner} has the type ${quoted(type)}, which is not EXP, IMM or GEN.`);
    const stated = attribute(element, 'nservers');
    let servers = /^(infinite|)$/i.test(stated) ? 'infinite' : field('nservers', 'int', 'number of servers');
    if (servers !== '1' && !NUMBER.test(delay) && this.names.constants.get(delay) !== 'real') {
      this.remarks.add("A rate that is a formula has one server, as in GreatSPN's solvers: %.", name);
      servers = '1';
    } else if (stated === '')
      this.remarks.add('Transitions that state no number of servers have infinitely many, as in GreatSPN.');
    return { ...common, rate: this.value(delay, 'real', owner, 'rate'), servers: servers === '1' ? '' : servers };
  }

  private density(text: string, owner: string, name: string): string {
    const translator = new Translator(text, `${owner}: its delay`, this.names);
    if (NUMBER.test(text))
      translator.fail(`is a constant density, which is no distribution. A fixed delay is written I[${text}]`);
    const family = /^(I|R|Uniform|Erlang)\s*\[[^]*\]$/.exec(text)?.[1];
    if (!family)
      return translator.fail('is a distribution that Sojourn does not have. It reads I[…], Uniform[…] and Erlang[…]');
    translator.word();
    const [a, b] = translator.list(family === 'I' ? 1 : 2).map(({ real }) => real);
    translator.end();
    if (family === 'R') this.remarks.add('The rectangular density of % was scaled to a uniform delay.', name);
    return family === 'I' ? `deterministic(${a})` : family === 'Erlang' ? `erlang(${b}, ${a})` : `uniform(${a}, ${b})`;
  }
}

function addArcs(draft: NetDraft, net: Xml, reader: NetReader): void {
  const nodes = new Map([...draft.places, ...draft.transitions].map((node) => [node.fields.name, node]));
  for (const arc of partsOf(net, 'edges')) {
    if (arc.tag !== 'arc') throw unknownElement(arc, 'edges');
    const ends = [attribute(arc, 'tail'), attribute(arc, 'head')];
    const owner = `Arc ${ends.join(' → ')}`;
    checkElement(arc, owner);
    const [from, to] = ends.map((end): DraftNode => {
      const node = nodes.get(end);
      if (!node) throw new ModelError(`${owner}: there is no place or transition ${quoted(end)}.`);
      return node;
    });
    const kind = (attribute(arc, 'kind') || attribute(arc, 'type')).toUpperCase();
    if (!/^(INPUT|OUTPUT|INHIBITOR|)$/.test(kind))
      throw new ModelError(`${owner} has the kind ${quoted(kind)}. Sojourn has only ordinary and inhibitor arcs.`);
    const multiplicity = reader.value(
      attribute(arc, 'mult') || attribute(arc, 'multiplicity'),
      'int',
      owner,
      'multiplicity',
    );
    const corners = childrenOf(arc, 'point').flatMap((point) => cornerOf(point) ?? []);
    draft.arcs.push({
      from,
      to,
      corners,
      fields: { multiplicity, kind: kind === 'INHIBITOR' ? 'inhibitor' : undefined },
    });
  }
}

function addParameters(draft: NetDraft, measurePages: Xml[], reader: NetReader): void {
  const { remarks, definitions, names } = reader;
  const assigned = assignmentsIn(measurePages);
  const measures = measuresIn(measurePages, names, remarks);
  const vary: Json[] = [];
  const parameters = definitions.map((node) => {
    const name = nameOf(node);
    const given = node.tag === 'template' ? assigned.get(name) : undefined;
    const text = given?.value ?? attribute(node, node.tag === 'template' ? 'last-binding' : 'value');
    if (node.tag === 'template' && text !== '')
      remarks.add(`Templates have their values from ${given ? 'a measures page' : 'their last bindings'}: %.`, name);
    if (given?.values) vary.push({ parameter: name, values: given.values });
    return {
      name,
      value: reader.value(text, typeOf(node) === 'REAL' ? 'real' : 'int', `Constant ${quoted(name)}`, 'value'),
    };
  });
  const quantities = [...draft.places, ...draft.transitions, ...draft.arcs]
    .map(({ fields }) => fields)
    .concat(parameters, measures);
  const used = new Set(
    JSON.stringify(quantities, (key, value) => (key === 'name' ? undefined : value)).match(/[\p{L}\p{N}_]+/gu),
  );
  for (const { name } of parameters.filter(({ value }) => value === ''))
    remarks.add(
      used.has(name)
        ? 'Give a value to %, for which the file has none.'
        : 'Templates with no value and no use were left out: %.',
      name,
    );
  Object.assign(draft.fields, {
    parameters: parameters.filter(({ name, value }) => value !== '' || used.has(name)),
    measures,
    sweeps:
      vary.length > 0 && measures.length > 0
        ? [{ vary: vary.slice(0, 2), measures: measures.map((_, i) => i + 1) }]
        : [],
  });
}

function readNet(net: Xml, project: Xml, { notices }: Reading): Model {
  const nodes = partsOf(net, 'nodes');
  refuseOtherKinds(nodes, nameOf(net));
  refuseUnread(net, `The net ${quoted(nameOf(net))}`, NET);
  const reader = new NetReader(nodes);
  for (const page of project.children.filter(({ tag }) => COMPOSITIONS.test(tag)))
    reader.remarks.add('Pages that compose or unfold other nets are not read: %.', nameOf(page));
  const draft = emptyDraft(nameOf(net));
  for (const node of nodes) {
    const [name, corner] = [nameOf(node), cornerOf(node)];
    checkElement(node, `The ${node.tag} ${quoted(name)}`);
    if (node.tag === 'place') {
      const tokens = reader.value(attribute(node, 'marking'), 'int', `Place ${quoted(name)}`, 'marking');
      draft.places.push({ fields: { name, tokens }, at: corner && plus(corner, HALVES.place) });
    } else if (node.tag === 'transition') {
      draft.transitions.push({
        fields: { name, ...reader.transition(node) },
        at: corner && plus(corner, HALVES[typeOf(node) === 'IMM' ? 'immediate' : 'timed']),
      });
    } else if (node.tag === 'text-box' && node.text && corner) {
      draft.notes.push({
        text: node.text,
        at: plus(corner, { x: Math.min(500, Math.abs(Number(attribute(node, 'width'))) / 2 || 0), y: 1 }),
      });
    } else if (node.tag !== 'text-box' && !reader.definitions.includes(node)) throw unknownElement(node, 'nodes');
  }
  addArcs(draft, net, reader);
  addParameters(
    draft,
    childrenOf(project, 'measures').filter((page) => attribute(page, 'gspn-name') === nameOf(net)),
    reader,
  );
  notices.push(...reader.remarks.all);
  return netFrom(draft, GRID, notices);
}

export function greatSpnPages(project: Xml): ModelEntry[] {
  return childrenOf(project, 'gspn').map((net, i) => ({
    name: nameOf(net) || String(i + 1),
    read: (reading) => readNet(net, project, reading),
  }));
}

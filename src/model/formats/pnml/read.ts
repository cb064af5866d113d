/** The structure of a PNML net: its pages, its nodes and references by id, and its arcs. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { Remarks } from '../../base/remarks';
import { UniqueNames } from '../../base/uniqueNames';
import { plus, type Model, type Point } from '../../document/model';
import { extent, ORIGIN } from '../../drawing/geometry';
import { emptyDraft, netFrom, type DraftNode } from '../common/netDraft';
import type { ModelEntry, Reading } from '../common/reading';
import { attribute, childOf, childrenOf, type Xml } from '../common/xml';
import { flag, label, pointOf, type Dialect } from './dialect';
import { checkSheet, labelCheck } from './labels';
import { isPipe, pipeDialect } from './pipe';
import { standardDialect } from './standard';

const PAGE_GAP = 120;

interface Found {
  element: Xml;
  /** The page that it is on. */
  sheet: Xml;
  name: string;
}

const idOf = (element: Xml): string => attribute(element, 'id');

/** The net and all the pages in it. WoPeD puts a net inside a page. */
const sheetsOf = (sheet: Xml): Xml[] => [
  sheet,
  ...sheet.children.filter(({ tag }) => tag === 'page' || tag === 'net').flatMap(sheetsOf),
];

function refuseColours(net: Xml, sheets: Xml[]): void {
  const type = attribute(net, 'type').split('/').pop() ?? '';
  const isHighLevel = ({ children }: Xml): boolean =>
    children.some(({ tag }) => /^hl(initialmarking|inscription)$/.test(tag));
  if (/symmetric|highlevel|hlpn|colou?r/i.test(type) || sheets.some(({ children }) => children.some(isHighLevel)))
    throw new ModelError(
      `The net is coloured (its type is ${quoted(type)}). Unfold it to a place/transition net first.`,
    );
}

/** The file's word for an inhibitor arc, or nothing for an ordinary one. */
function inhibitorSpelling(arc: Xml, name: string): string | undefined {
  const tools = childrenOf(arc, 'toolspecific');
  // A tool may call an arc normal in the standard label, and give its real type in another.
  const types = [arc, ...tools]
    .flatMap((holder) => ['type', 'arctype', 'kind'].map((tag) => label(holder, tag)))
    .filter((type) => !/^(normal|regular|ordinary|standard|default|input|output|arc|)$/i.test(type));
  const unknown = types.find((type) => !/^(tapn)?inhibit(or|ory|ion)?([ _-]?arc)?$/i.test(type));
  if (unknown)
    throw new ModelError(
      `The arc ${name} has the type ${quoted(unknown)}. Sojourn has only ordinary and inhibitor arcs.`,
    );
  const isMarked = [arc, ...tools].some((holder) => flag(holder, 'inhibitor', name) ?? childOf(holder, 'inhibitor'));
  return types.at(0)?.toLowerCase() ?? (isMarked ? 'inhibitor' : undefined);
}

/** Each page has its own coordinates, so they are set one below another. */
function shiftsOf(nodes: Found[], dialect: Dialect): Map<Xml, Point> {
  const points = new Map<Xml, Point[]>();
  for (const { element, sheet } of nodes) {
    const centre = dialect.centre(element);
    if (centre && !points.get(sheet)?.push(centre)) points.set(sheet, [centre]);
  }
  let bottom: number | undefined;
  return new Map(
    [...points].map(([sheet, own]) => {
      const { y, height } = extent(own);
      const down = bottom === undefined ? 0 : bottom + PAGE_GAP - (y - height / 2);
      bottom = down + y + height / 2;
      return [sheet, { x: 0, y: down }];
    }),
  );
}

function nodesOn(sheets: Xml[], refined: Set<string>, remarks: Remarks): Map<string, Found> {
  const nodes = new Map<string, Found>();
  for (const sheet of sheets) {
    for (const element of sheet.children.filter(({ tag }) => tag === 'place' || tag === 'transition')) {
      const [id, known] = [idOf(element), nodes.get(idOf(element))];
      const name = label(element, 'name') || id;
      if (id === '') throw new ModelError(`The ${element.tag} ${quoted(name)} has no id.`);
      if (refined.has(id)) remarks.add('Subprocesses were put in place of their transitions: %.', name);
      else if (!known) nodes.set(id, { element, sheet, name });
      // A subprocess repeats the places that lead into it and out of it.
      else if (refined.size === 0 || known.sheet === sheet || element.tag !== 'place')
        throw new ModelError(`The id ${quoted(id)} is used twice.`);
    }
  }
  const names = new UniqueNames();
  for (const node of nodes.values()) {
    const own = names.take(node.name);
    if (own !== node.name) remarks.add('Names that are used more than once were numbered: %.', node.name);
    node.name = own;
  }
  return nodes;
}

function readNet(net: Xml, title: string, { notices }: Reading): Model {
  const sheets = sheetsOf(net);
  refuseColours(net, sheets);
  sheets.forEach(checkSheet);
  const remarks = new Remarks();
  const all = (tag: string): Xml[] => sheets.flatMap((sheet) => childrenOf(sheet, tag));
  const subprocesses = new Set(sheets.filter((sheet) => childOf(sheet, 'net')).map(idOf));
  const refined = new Set(
    all('transition')
      .map(idOf)
      .filter((id) => subprocesses.has(id)),
  );
  const found = nodesOn(sheets, refined, remarks);
  const dialect = sheets.some(isPipe)
    ? pipeDialect(net, new Map([...found].filter(([, { element }]) => element.tag === 'place')), remarks)
    : standardDialect(net, remarks);
  const checkLabels = labelCheck(dialect.labels);
  const shifts = shiftsOf([...found.values()], dialect);
  const shifted = (point: Point, sheet: Xml): Point => plus(point, shifts.get(sheet) ?? ORIGIN);

  const draft = emptyDraft(title);
  const nodes = new Map<string, DraftNode>();
  for (const [id, { element, sheet, name }] of found) {
    const [isPlace, centre] = [element.tag === 'place', dialect.centre(element)];
    checkLabels(element, `${isPlace ? 'Place' : 'Transition'} ${quoted(name)}`);
    const node = {
      fields: { ...dialect[isPlace ? 'place' : 'transition'](element, name), name },
      at: centre && shifted(centre, sheet),
    };
    nodes.set(id, node);
    draft[isPlace ? 'places' : 'transitions'].push(node);
  }

  const references = new Map(
    [...all('referenceplace'), ...all('referencetransition')].map((each) => [idOf(each), attribute(each, 'ref')]),
  );
  function endOf(arc: Xml, end: 'source' | 'target'): DraftNode {
    const passed = new Set<string>();
    let id = attribute(arc, end);
    for (; !nodes.has(id) && references.has(id) && !passed.has(id); id = references.get(id) as string) passed.add(id);
    const node = nodes.get(id);
    if (!node)
      throw new ModelError(
        `The ${end} of the arc ${quoted(idOf(arc))} is ${quoted(id)}, but there is no such place or transition.`,
      );
    for (const reference of passed) nodes.set(reference, node);
    return node;
  }
  for (const sheet of sheets) {
    for (const arc of childrenOf(sheet, 'arc')) {
      const ids = [attribute(arc, 'source'), attribute(arc, 'target')];
      if (ids.some((id) => refined.has(id))) continue;
      const [from, to] = [endOf(arc, 'source'), endOf(arc, 'target')];
      const name = `${from.fields.name} → ${to.fields.name}`;
      const spelling = inhibitorSpelling(arc, name);
      checkLabels(arc, `The arc ${name}`);
      const corners = ids.every((id) => found.get(id)?.sheet === sheet)
        ? dialect.corners(arc).map((point) => shifted(point, sheet))
        : [];
      draft.arcs.push({
        from,
        to,
        corners,
        fields: { ...dialect.arc(arc, name, spelling), kind: spelling && 'inhibitor' },
      });
    }
  }
  for (const note of childrenOf(net, 'labels')) {
    const [text, corner] = [label(note, 'text'), pointOf(note)];
    const half = (side: string): number => Math.min(500, Math.abs(Number(attribute(note, side))) / 2 || 0);
    if (text && corner) draft.notes.push({ text, at: plus(corner, { x: half('width'), y: half('height') }) });
  }
  Object.assign(draft.fields, dialect.rest());
  notices.push(...remarks.all);
  return netFrom(draft, 1, notices);
}

export function pnmlPages(root: Xml): ModelEntry[] {
  return childrenOf(root, 'net').map((net, i) => {
    const title = label(net, 'name');
    return { name: title || idOf(net) || String(i + 1), read: (reading) => readNet(net, title, reading) };
  });
}

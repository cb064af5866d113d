/** A place/transition net in ISO PNML. What the standard lacks goes in annotations, which other tools may pass over. */
import { Remarks } from '../../base/remarks';
import { elementOf } from '../../document/elements';
import {
  isBlank,
  isDiscrete,
  nodesOfType,
  plus,
  type Model,
  type Place,
  type Point,
  type Transition,
} from '../../document/model';
import type { Json } from '../../document/schema';
import { rounded } from '../../drawing/marks';
import { fieldsOf } from '../../kinds/modelFile';
import { compileNet, type CompiledTransition } from '../../kinds/net/compile';
import { ExpressionField } from '../../scope/expressionField';
import { ANY_STATE, type Scope } from '../../scope/scope';
import { asNet } from '../../transform/asNet';
import { cornersOf } from '../common/corners';
import { topLeftOf } from '../common/topLeft';
import type { Written } from '../common/written';
import { escapeXml, jsonInXml, tag, xmlDocument } from '../common/xmlText';
import { OUR_TOOL, STOCHASTIC_TOOL } from './standard';

const GRAMMAR = 'http://www.pnml.org/version-2009/grammar';

const labelled = (name: string, text: string): string[] =>
  text === '' ? [] : [tag(name, {}, tag('text', {}, escapeXml(text)))];
/** GreatSPN reads the first of these, and pm4py and ProM the second. */
const INHIBITOR_LABELS = [tag('type', { value: 'inhibitor' }), ...labelled('arctype', 'inhibitor')];
/** The least coordinate of a node's centre, which leaves room on the page for the node and its name. */
const MARGIN = 60;

/** Other tools have no room at negative positions, so a drawing that comes too near to them is moved. */
function onPage(model: Model): Model {
  const corner = topLeftOf(model);
  const [x, y] = [corner.x, corner.y].map((least) => Math.max(0, Math.ceil(MARGIN - least)));
  const moved = <T extends { position?: Point }>(element: T): T =>
    element.position ? { ...element, position: plus(element.position, { x, y }) } : element;
  return { ...model, nodes: model.nodes.map(moved), notes: model.notes.map(moved) };
}

const graphics = (points: Point[]): string[] =>
  points.length === 0
    ? []
    : [tag('graphics', {}, points.map(({ x, y }) => tag('position', { x: rounded(x), y: rounded(y) })).join(''))];

/** @param shown the number that other tools are given for it. */
function annotation(fields: Json, without: string[], shown = ''): string[] {
  const own = Object.entries(fields).filter(([key, value]) => value !== undefined && !without.includes(key));
  return own.length === 0
    ? []
    : [
        tag(
          'toolspecific',
          { tool: OUR_TOOL, version: 1 },
          tag('fields', { shown }, jsonInXml(Object.fromEntries(own))),
        ),
      ];
}

/** As pm4py has them, where it can. */
function timingOf(
  { element, rateOrWeight, priority, delay }: CompiledTransition,
  discrete: boolean,
): Record<string, string | number> | undefined {
  if (typeof rateOrWeight !== 'number') return undefined;
  if (priority > 0) return { distributionType: 'IMMEDIATE', priority: priority - 1, weight: rateOrWeight };
  if (element.timing === 'timed')
    return discrete ? undefined : { distributionType: 'EXPONENTIAL', distributionParameters: rateOrWeight };
  const [a, b] = delay?.values ?? [];
  if (delay?.family === 'deterministic') return { distributionType: 'DETERMINISTIC', distributionParameters: a };
  return delay?.family === 'uniform'
    ? { distributionType: 'UNIFORM', distributionParameters: `${a};${b - a}` }
    : undefined;
}

export function writePnml(given: Scope): Written {
  const notices: string[] = [];
  const scope = asNet(given, 'PNML', notices);
  const model = onPage(scope.model);
  const net = compileNet(scope);
  const file = fieldsOf(model) as Record<'places' | 'transitions' | 'arcs', Json[]>;
  const remarks = new Remarks();
  const ids = new Map(model.nodes.map(({ id, type }, i) => [id, `${type[0]}${i}`]));
  const nameOf = (id: string): string => (elementOf(model, id) as Place).name;
  const DRAWN = ['name', 'x', 'y', 'from', 'to', 'via'];

  const places = nodesOfType(model, 'place').map(({ id, name, position, capacity }, p) => {
    const tokens = String(net.initial[p] || '');
    if (!isBlank(capacity)) remarks.add('Only Sojourn will read the capacity of %.', name);
    return tag('place', { id: ids.get(id) }, [
      ...labelled('name', name),
      ...graphics(position ? [position] : []),
      ...labelled('initialMarking', tokens),
      ...annotation(file.places[p], DRAWN, tokens),
    ]);
  });
  const transitions = net.transitions.map((transition, t) => {
    const { id, name, position, guard } = elementOf(model, transition.element.id) as Transition;
    const timing = timingOf(transition, isDiscrete(model));
    if (!isBlank(guard)) remarks.add('Only Sojourn will read the guard of %.', name);
    if (!timing || transition.servers !== 1 || transition.element.resumes)
      remarks.add('Only Sojourn will read the full timing of %.', name);
    if (timing?.distributionType === 'EXPONENTIAL' || timing?.distributionType === 'UNIFORM')
      remarks.add(
        'Delays are written as pm4py reads them. ProM would take a rate for a mean, and a width for an upper bound.',
      );
    const properties = Object.entries(timing ?? {}).map(([key, value]) => tag('property', { key }, String(value)));
    return tag('transition', { id: ids.get(id) }, [
      ...labelled('name', name),
      ...graphics(position ? [position] : []),
      ...(timing ? [tag('toolspecific', { tool: STOCHASTIC_TOOL, version: '0.2' }, properties)] : []),
      ...annotation(file.transitions[t], DRAWN, String(timing?.distributionParameters ?? '')),
    ]);
  });
  const arcs = model.arcs.map((arc, a) => {
    const count = isBlank(arc.value)
      ? 1
      : scope.compile(new ExpressionField(model, arc, 'value', 'multiplicity'), ANY_STATE);
    const shown = typeof count === 'number' && count !== 1 ? String(Math.round(count)) : '';
    if (typeof count !== 'number')
      remarks.add('Only Sojourn will read multiplicities that depend on the marking: %.', arc.value);
    if (arc.inhibitor)
      remarks.add(
        'PNML has no standard for inhibitor arcs. They are marked as GreatSPN and pm4py read them, and other tools may take them for ordinary arcs.',
      );
    if (arc.inhibitor && shown !== '')
      remarks.add(
        'pm4py blocks at one token, whatever the multiplicity of the inhibitor arc from %.',
        nameOf(arc.from),
      );
    return tag('arc', { id: `a${a}`, source: ids.get(arc.from), target: ids.get(arc.to) }, [
      ...graphics(cornersOf(model, arc)),
      ...labelled('inscription', shown),
      ...(arc.inhibitor ? INHIBITOR_LABELS : []),
      ...annotation(
        { ...file.arcs[a], ...(arc.bend && { via: [] }) },
        ['from', 'to', 'kind', ...(arc.bend ? [] : ['via'])],
        shown,
      ),
    ]);
  });
  const content = [
    ...labelled('name', model.title),
    ...annotation(file, ['format', 'version', 'kind', 'title', 'places', 'transitions', 'arcs']),
    tag('page', { id: 'page' }, [...places, ...transitions, ...arcs]),
  ];
  return {
    text: xmlDocument(
      tag('pnml', { xmlns: `${GRAMMAR}/pnml` }, [tag('net', { id: 'net', type: `${GRAMMAR}/ptnet` }, content)]),
    ),
    notices: [
      ...notices,
      'Standard PNML has no rates, parameters or measures. They are written as annotations, which most tools pass over.',
      ...remarks.all,
    ],
  };
}

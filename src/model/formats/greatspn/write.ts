/** A GreatSPN project with one net, and a page of the measures that it can express. */
import { elementOf } from '../../document/elements';
import { isDiscrete, nodesOfType, type Point } from '../../document/model';
import { measureLabel } from '../../document/sweepFile';
import { extent, minus, ORIGIN } from '../../drawing/geometry';
import type { Scope } from '../../expression/scope';
import { compileNet } from '../../kinds/net/compile';
import { checkMeasure } from '../../measures/measureSet';
import { ModelError, ProblemList } from '../../problem';
import { asNet } from '../asNet';
import { cornersOf } from '../corners';
import { leftOut, type Written } from '../written';
import { escapeXml, tag, xmlDocument } from '../xmlText';
import { Project, type Attributes } from './project';
import { GRID, HALVES } from './read';

export function writeGreatSpn(given: Scope): Written {
  const notices: string[] = [];
  const scope = asNet(given, 'GreatSPN', notices);
  const { model } = scope;
  if (isDiscrete(model))
    throw new ModelError('GreatSPN has no discrete-time nets. Write its DTMC as a matrix or for PRISM.');
  const { transitions } = compileNet(scope);
  const project = new Project(scope);
  const raised = transitions.some(({ level }) => level === 1);
  const box = extent([...model.nodes, ...model.notes].flatMap(({ position }) => position ?? []));
  const origin = { x: box.x - box.width / 2 - 12 * GRID, y: box.y - box.height / 2 - 8 * GRID };
  const onGrid = (point: Point, half = ORIGIN): Attributes => {
    const { x, y } = minus(point, origin);
    return { x: Number((x / GRID - half.x).toFixed(3)), y: Number((y / GRID - half.y).toFixed(3)) };
  };

  const nodes = [
    ...nodesOfType(model, 'place').map((place) =>
      tag('place', {
        name: project.nameOf(place),
        marking: project.integer(place.tokens),
        ...onGrid(place.position ?? ORIGIN, HALVES.place),
      }),
    ),
    ...transitions.map((each) =>
      tag('transition', {
        ...project.transition(each, raised),
        ...onGrid(each.element.position ?? ORIGIN, HALVES[each.level > 0 ? 'immediate' : 'timed']),
      }),
    ),
    ...project.constants.map((constant, i) => tag('constant', { ...constant, x: 1, y: 1 + 1.5 * i })),
    ...model.notes.map(({ text, position }, i) =>
      tag(
        'text-box',
        {
          name: `__textBox${i}`,
          width: 12,
          height: 2,
          'fill-color': '#ffffff',
          'border-color': '#ffffff',
          'text-color': '#000000',
          ...onGrid(position, { x: 6, y: 1 }),
        },
        escapeXml(text.replace(/\s+/g, ' ')),
      ),
    ),
  ];
  const edges = model.arcs.map((arc) => {
    const kind = arc.inhibitor ? 'INHIBITOR' : elementOf(model, arc.from)?.type === 'place' ? 'INPUT' : 'OUTPUT';
    const ends = { tail: project.nameOf({ id: arc.from }), head: project.nameOf({ id: arc.to }) };
    return tag(
      'arc',
      { ...ends, kind, mult: project.integer(arc.value) },
      cornersOf(model, arc).map((point) => tag('point', onGrid(point))),
    );
  });
  const formulas = model.measures.flatMap((measure) => {
    const expr = new ProblemList().attempt(() => checkMeasure(scope, measure) && project.measure(measure.value));
    if (!expr) project.remarks.add('Measures that GreatSPN cannot express are left out: %.', measureLabel(measure));
    return expr ? tag('formula', { language: 'PERFORMANCE_INDEX', expr, comment: measure.name }) : [];
  });
  const name = model.title.replace(/[\\/:*?"<>|]/g, '-').trim() || 'Net';
  const pages = [
    tag('gspn', { name }, [tag('nodes', {}, nodes), tag('edges', {}, edges)]),
    tag('measures', { 'gspn-name': name, name: `Measures of ${name}` }, [
      tag('assignments', {}),
      tag('greatspn', {}),
      tag('formulas', {}, [tag('formula', { language: 'ALL' }), ...formulas]),
    ]),
  ];
  return {
    text: xmlDocument(tag('project', { name, version: 121 }, pages)),
    notices: [...notices, ...project.remarks.all, ...leftOut(model, 'GreatSPN', ['rewards', 'sweeps'])],
  };
}

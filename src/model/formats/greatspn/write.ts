/** A GreatSPN project with one net in the form that its default solver evaluates, and a page of measures for that solver. */
import { ModelError } from '../../base/problem';
import { isDiscrete, plus, type Point } from '../../document/model';
import { minus, ORIGIN } from '../../drawing/geometry';
import { compileNet } from '../../kinds/net/compile';
import type { Scope } from '../../scope/scope';
import type { GenerateOptions } from '../../statespace/stateSpace';
import { asNet } from '../../transform/asNet';
import { cornersOf } from '../common/corners';
import { topLeftOf } from '../common/topLeft';
import { leftOut, type Written } from '../common/written';
import { escapeXml, tag, xmlDocument } from '../common/xmlText';
import { performanceIndices, type PerformanceIndex } from './indices';
import { Project, type Attributes } from './project';
import { GRID, HALVES } from './read';
import { startingWait } from './start';
import { survey } from './survey';
import { TransitionWriter, type WrittenTransition } from './transitions';

/** The room to the left of the net, which the constants take, and above it. */
const MARGIN = { x: 12 * GRID, y: 8 * GRID };
/** The copies of a transition stand below one another. */
const COPY_GAP = 3 * GRID;
/** By default the solver stops at 1e-7, or after 10,000 iterations with no error, which is too soon for a stiff chain. */
const ACCURACY = { epsilon: '1.0e-10', 'max-iters': 1_000_000 };

function netElements(
  project: Project,
  writer: TransitionWriter,
  transitions: WrittenTransition[],
): { nodes: string[]; edges: string[] } {
  const { model } = project.scope;
  const origin = minus(topLeftOf(model), MARGIN);
  const onGrid = (point: Point, half = ORIGIN): Attributes => {
    const { x, y } = minus(point, origin);
    return { x: Number((x / GRID - half.x).toFixed(3)), y: Number((y / GRID - half.y).toFixed(3)) };
  };
  const nodes = [
    ...project.net.places.map((place, p) =>
      tag('place', {
        name: project.nameOf(place),
        marking: project.number(project.net.initial[p], 'int', [place.tokens]).replace(/^0$/, ''),
        ...onGrid(place.position ?? ORIGIN, HALVES.place),
      }),
    ),
    ...transitions.map(({ source: { element, priority }, copy, name, attributes }) =>
      tag('transition', {
        name,
        ...attributes,
        rotation: element.rotation ? Math.PI / 2 : undefined,
        ...onGrid(
          plus(element.position ?? ORIGIN, { x: 0, y: copy * COPY_GAP }),
          HALVES[priority > 0 ? 'immediate' : 'timed'],
        ),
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
  const edges = transitions.flatMap(({ source, name, arcs }) =>
    arcs.map(({ place, kind, multiplicity }) => {
      const [tail, head] = kind === 'OUTPUT' ? [name, project.placeName(place)] : [project.placeName(place), name];
      const drawn = writer.arcsWith(source, place, kind).at(0);
      return tag(
        'arc',
        { tail, head, kind, mult: multiplicity === '1' ? '' : multiplicity },
        (drawn ? cornersOf(model, drawn) : []).map((point) => tag('point', onGrid(point))),
      );
    }),
  );
  return { nodes, edges };
}

/**
 * The page leaves the solver in its default mode, which stops at a guard. The mode EGSPN takes guards, but gives wrong
 * results for some of them, and for several servers.
 * @param warning is shown beside the results.
 */
function measuresPage(net: string, indices: PerformanceIndex[], warning: string): string {
  return tag('measures', { 'gspn-name': net, name: `Measures of ${net}` }, [
    tag('assignments', {}),
    tag('greatspn', ACCURACY),
    tag('formulas', {}, [
      tag('formula', { language: 'ALL', comment: warning }),
      ...indices.map(({ name, text }) => tag('formula', { language: 'PERFORMANCE_INDEX', expr: text, comment: name })),
    ]),
  ]);
}

export function writeGreatSpn(given: Scope, options: GenerateOptions): Written {
  const notices: string[] = [];
  const scope = asNet(given, 'GreatSPN', notices);
  const { model } = scope;
  if (isDiscrete(model))
    throw new ModelError('GreatSPN has no discrete-time nets. Write its DTMC as a matrix or for PRISM.');
  const project = new Project(scope, compileNet(scope));
  const surveyed = survey(project, options);
  const writer = new TransitionWriter(project);
  const transitions = writer.all(surveyed.graph);
  const wait = startingWait(project, transitions);
  const indices = performanceIndices(project, transitions, surveyed);
  const { nodes, edges } = netElements(project, writer, transitions);

  const warnings = project.warnings.all;
  const name = model.title.replace(/[\\/:*?"<>|]/g, '-').trim() || 'Net';
  const pages = [
    tag('gspn', { name }, [
      tag('nodes', {}, [...nodes, ...(wait?.nodes ?? [])]),
      tag('edges', {}, [...edges, ...(wait?.edges ?? [])]),
    ]),
    measuresPage(name, indices, warnings.join(' ')),
  ];
  return {
    text: xmlDocument(tag('project', { name, version: 121 }, pages)),
    notices: [...notices, ...warnings, ...project.remarks.all, ...leftOut(model, 'GreatSPN', ['rewards', 'sweeps'])],
  };
}

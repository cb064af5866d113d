import { writeModelFile } from '../document/file';
import { isSystem, type Model } from '../document/model';
import { withPositions } from '../drawing/layout';
import { buildScene, isDrawable, type Scene } from '../drawing/scene';
import { Scope } from '../scope/scope';
import { directOf } from '../measures/specializedSolver';
import { netOf } from '../transform/fixedParameters';
import '../kinds/systems';
import { LIMITS } from '../base/limits';
import { ModelError } from '../base/problem';
import type { GenerateOptions } from '../statespace/stateSpace';
import { formatCount } from '../base/numbers';
import { writeExplicit } from './explicit/write';
import { writeGreatSpn } from './greatspn/write';
import { writeMatrixCsv, writeMatrixMarket } from './matrix/write';
import { writePnml } from './pnml/write';
import { writePrism } from './prism/write';
import { NUMPY, OCTAVE, R } from './script/dialects';
import { writeScript } from './script/write';
import { writeSharpe } from './sharpe/write';
import { writeSvg } from './picture/svg';
import { writeTikz } from './picture/tikz';
import type { Written } from './common/written';

interface Writer {
  /** How the names of its files end, the usual way first. */
  endings: string[];
  write(scope: Scope, options: GenerateOptions): Written;
}

function drawn(model: Model): [Scene, Model] {
  if (!isDrawable(model))
    throw new ModelError(
      `The model is too large to draw: the limit is ${formatCount(LIMITS.drawnNodes)} nodes and ${formatCount(LIMITS.drawnArcs)} arcs.`,
    );
  const placed = withPositions(model);
  return [buildScene(placed), placed];
}

/** The formats that a model can be written in. */
export const WRITERS = {
  sojourn: { endings: ['.json'], write: ({ model }) => ({ text: writeModelFile(model), notices: [] }) },
  prism: { endings: ['.prism', '.sm', '.pm'], write: writePrism },
  octave: { endings: ['.m'], write: (scope, options) => writeScript(scope, options, OCTAVE) },
  numpy: { endings: ['.py'], write: (scope, options) => writeScript(scope, options, NUMPY) },
  r: { endings: ['.r'], write: (scope, options) => writeScript(scope, options, R) },
  pnml: { endings: ['.pnml'], write: writePnml },
  greatSpn: { endings: ['.pnpro'], write: writeGreatSpn },
  explicit: { endings: ['.tra'], write: writeExplicit },
  csv: { endings: ['.csv'], write: writeMatrixCsv },
  market: { endings: ['.mtx'], write: writeMatrixMarket },
  sharpe: { endings: ['.sharpe'], write: writeSharpe },
  svg: { endings: ['.svg'], write: ({ model }) => ({ text: writeSvg(...drawn(model)), notices: [] }) },
  tikz: { endings: ['.tex', '.tikz'], write: ({ model }) => writeTikz(drawn(model)[0], model.title) },
} satisfies Record<string, Writer>;

export type FormatName = keyof typeof WRITERS;

/** A kind that a format does not have is written as its equivalent net. Throws a ModelError if the model cannot be written. */
export function writeAs(format: FormatName, scope: Scope, options: GenerateOptions): Written {
  const { write }: Writer = WRITERS[format];
  if (!isSystem(scope.model) || format === 'sojourn' || format === 'sharpe' || format === 'svg' || format === 'tikz')
    return write(scope, options);
  if (format !== 'pnml' && format !== 'greatSpn' && format !== 'prism') directOf(scope)?.checkChain();
  const written = write(new Scope(netOf(scope)), options);
  return { ...written, notices: ['It is written by way of its equivalent Petri net.', ...written.notices] };
}

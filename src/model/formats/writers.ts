import { LIMITS } from '../base/limits';
import { formatCount } from '../base/numbers';
import { ModelError } from '../base/problem';
import type { Model } from '../document/model';
import { isDrawable, type Scene } from '../drawing/scene';
import { laidOut } from '../kinds/layout';
import { writeModelFile } from '../kinds/modelFile';
import { sceneOf } from '../kinds/scene';
import type { Session } from '../session/session';
import { markovSession } from '../transform/markovSessions';
import type { Written } from './common/written';
import { writeExplicit } from './explicit/write';
import { writeGreatSpn } from './greatspn/write';
import { writeMatrixCsv, writeMatrixMarket } from './matrix/write';
import { writeSvg } from './picture/svg';
import { writeTikz } from './picture/tikz';
import { writePnml } from './pnml/write';
import { writePrism } from './prism/write';
import { NUMPY, OCTAVE, R } from './script/dialects';
import { writeScript } from './script/write';
import { writeSharpe } from './sharpe/write';

interface Writer {
  /** How the names of its files end, the usual way first. */
  endings: string[];
  /** The format has a place for every kind. Any other format gets a chain or a net. */
  takesEveryKind?: true;
  /** It holds a net as a net, so a model whose chain is out of reach can still be written. */
  takesNets?: true;
  write(session: Session): Written;
}

function drawn(model: Model): [Scene, Model] {
  if (!isDrawable(model))
    throw new ModelError(
      `The model is too large to draw: the limit is ${formatCount(LIMITS.drawnNodes)} nodes and ${formatCount(LIMITS.drawnArcs)} arcs.`,
    );
  const placed = laidOut(model);
  return [sceneOf(placed), placed];
}

/** The formats that a model can be written in. */
export const WRITERS = {
  sojourn: {
    endings: ['.json'],
    takesEveryKind: true,
    write: ({ model }) => ({ text: writeModelFile(model), notices: [] }),
  },
  prism: { endings: ['.prism', '.sm', '.pm'], takesNets: true, write: writePrism },
  octave: { endings: ['.m'], write: (session) => writeScript(session, OCTAVE) },
  numpy: { endings: ['.py'], write: (session) => writeScript(session, NUMPY) },
  r: { endings: ['.r'], write: (session) => writeScript(session, R) },
  pnml: { endings: ['.pnml'], takesNets: true, write: ({ scope }) => writePnml(scope) },
  greatSpn: { endings: ['.pnpro'], takesNets: true, write: ({ scope, options }) => writeGreatSpn(scope, options) },
  explicit: { endings: ['.tra'], write: writeExplicit },
  csv: { endings: ['.csv'], write: writeMatrixCsv },
  market: { endings: ['.mtx'], write: writeMatrixMarket },
  sharpe: { endings: ['.sharpe'], takesEveryKind: true, write: writeSharpe },
  svg: {
    endings: ['.svg'],
    takesEveryKind: true,
    write: ({ model }) => ({ text: writeSvg(...drawn(model)), notices: [] }),
  },
  tikz: {
    endings: ['.tex', '.tikz'],
    takesEveryKind: true,
    write: ({ model }) => writeTikz(drawn(model)[0], model.title),
  },
} satisfies Record<string, Writer>;

export type FormatName = keyof typeof WRITERS;

/** A kind that a format does not have is written as its equivalent net. Throws a ModelError if the model cannot be written. */
export function writeAs(format: FormatName, session: Session): Written {
  const { write, takesEveryKind, takesNets }: Writer = WRITERS[format];
  const solver = takesEveryKind ? undefined : session.specializedSolver();
  if (!solver) return write(session);
  if (!takesNets) solver.checkChain();
  const written = write(markovSession(session));
  return { ...written, notices: ['It is written by way of its equivalent Petri net.', ...written.notices] };
}

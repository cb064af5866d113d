import { writeModelFile } from '../document/file';
import type { Scope } from '../expression/scope';
import type { GenerateOptions } from '../statespace/stateSpace';
import { writePrism } from './prism/write';
import { NUMPY, OCTAVE } from './script/dialects';
import { writeScript } from './script/write';
import type { Written } from './written';

interface Writer {
  /** How the names of its files end, the usual way first. */
  endings: string[];
  write(scope: Scope, options: GenerateOptions): Written;
}

/** The formats that a model can be written in. */
export const WRITERS = {
  sojourn: { endings: ['.json'], write: ({ model }) => ({ text: writeModelFile(model), notices: [] }) },
  prism: { endings: ['.prism', '.sm', '.pm'], write: writePrism },
  octave: { endings: ['.m'], write: (scope, options) => writeScript(scope, options, OCTAVE) },
  numpy: { endings: ['.py'], write: (scope, options) => writeScript(scope, options, NUMPY) },
} satisfies Record<string, Writer>;

export type FormatName = keyof typeof WRITERS;

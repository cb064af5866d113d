import source from '../../examples/pc-printer.sojourn.json?raw';
import type { Model } from '../model/document/model';
import { readModelFile } from '../model/kinds/modelFile';

/** What a new visitor sees. The other examples are loaded later. */
export const firstExample = (): Model => readModelFile(source);

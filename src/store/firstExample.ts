import source from '../../examples/pc-printer.sojourn.json?raw';
import { readModelFile } from '../model/document/file';
import type { Model } from '../model/document/model';

/** What a new visitor sees. The other examples are loaded later. */
export const firstExample = (): Model => readModelFile(source);

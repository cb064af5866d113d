import { decode } from '../formats/decode';
import { ModelError } from '../problem';
import { readModelFile } from './file';
import type { Model } from './model';

export interface Loaded {
  model: Model;
  /** What was assumed or left out. */
  notices: string[];
}

/**
 * The gate that every file passes. It refuses what cannot be held as a drawing, such as an arc to nowhere.
 * A model that is only wrong or unfinished loads, and its problems show when it is solved.
 */
export function loadModel(bytes: Uint8Array): Loaded {
  const notices: string[] = [];
  const text = decode(bytes, notices);
  if (text.trim() === '') throw new ModelError('The file is empty.');
  try {
    return { model: readModelFile(text, notices), notices };
  } catch (error) {
    // A wrong guess at the encoding may be the real cause.
    throw error instanceof ModelError && notices.length > 0 ? new ModelError(`${error.message} ${notices[0]}`) : error;
  }
}

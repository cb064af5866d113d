import { listed } from '../../base/notation';
import type { Model } from '../../document/model';

/** A model in some format. */
export interface Written {
  text: string;
  /** More files, each by the ending that takes the place of the first one's. */
  companionFiles?: { ending: string; text: string }[];
  /** What had to be changed or left out, and what the reader of the file must know. */
  notices: string[];
}

/** A notice of the parts of a model that a format has no place for, if it has any of them. */
export function leftOut(
  model: Model,
  format: string,
  parts: ('parameters' | 'rewards' | 'measures' | 'sweeps' | 'notes')[],
): string[] {
  const present = parts.filter((part) => model[part].length > 0);
  return present.length > 0 ? [`${format} has no place for the model's ${listed(present)}.`] : [];
}

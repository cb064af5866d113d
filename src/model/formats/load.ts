import { listed, quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { UniqueNames } from '../base/uniqueNames';
import type { Model } from '../document/model';
import {
  RefusalWithAlternative,
  type AlternativeReading,
  type Choices,
  type ModelEntry,
  type Reading,
  type SourceFile,
} from './common/reading';
import { contentsOf } from './readers';

export interface Loaded {
  model: Model;
  /** What was assumed or left out. */
  notices: string[];
  alternative?: AlternativeReading;
}

/**
 * The gate that every file passes. It refuses what cannot be held as a drawing, such as an arc to nowhere.
 * A model that is only wrong or unfinished loads, and its problems show when it is solved.
 */
export class Source {
  /** The file's text, if it is a SHARPE script. */
  readonly script?: string;
  /** It is a model file, or a picture with one inside. */
  readonly isOurs?: boolean;
  private readonly pages = new Map<string, ModelEntry>();
  private readonly notices: string[] = [];

  constructor(
    bytes: Uint8Array,
    private readonly companionFiles: SourceFile[] = [],
  ) {
    const { pages, script, isOurs } = this.explained(() => contentsOf(bytes, this.notices));
    const names = new UniqueNames();
    for (const page of pages) this.pages.set(names.take(page.name), page);
    [this.script, this.isOurs] = [script, isOurs];
  }

  get pageNames(): string[] {
    return [...this.pages.keys()];
  }

  load(choices: Choices = {}): Loaded {
    const names = this.pageNames;
    if (names.length === 0)
      throw new ModelError(this.script ? 'The script defines no model.' : 'The file holds no net.');
    const { page: wanted = names[0] } = choices;
    const page =
      this.pages.get(wanted) ??
      this.pages.get(names.find((name) => name.toLowerCase() === wanted.toLowerCase()) ?? wanted);
    if (!page)
      throw new ModelError(
        `The file has no page ${quoted(wanted)}. It holds ${names[0] === '' ? 'one model' : listed(names.map(quoted), 20)}.`,
      );
    const reading: Reading = { choices, companionFiles: this.companionFiles, notices: [...this.notices] };
    const model = this.explained(() => page.read(reading));
    return { model, notices: reading.notices, alternative: reading.alternative };
  }

  /** A wrong guess at the encoding may be the real cause of a refusal. */
  private explained<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      const isPlain = error instanceof ModelError && !(error instanceof RefusalWithAlternative);
      throw isPlain && this.notices.length > 0 ? new ModelError(`${error.message} ${this.notices[0]}`) : error;
    }
  }
}

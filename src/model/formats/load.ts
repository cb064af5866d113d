import { listed, quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { UniqueNames } from '../base/uniqueNames';
import type { Model } from '../document/model';
import { RefusalWithOffer, type Choices, type Offer, type Page, type Reading, type SourceFile } from './common/reading';
import { contentsOf } from './readers';

export interface Loaded {
  model: Model;
  /** What was assumed or left out. */
  notices: string[];
  offer?: Offer;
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
  private readonly pages = new Map<string, Page>();
  private readonly notices: string[] = [];

  constructor(
    bytes: Uint8Array,
    private readonly beside: SourceFile[] = [],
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
    const reading: Reading = { choices, beside: this.beside, notices: [...this.notices] };
    const model = this.explained(() => page.read(reading));
    return { model, notices: reading.notices, offer: reading.offer };
  }

  /** A wrong guess at the encoding may be the real cause of a refusal. */
  private explained<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      const isPlain = error instanceof ModelError && !(error instanceof RefusalWithOffer);
      throw isPlain && this.notices.length > 0 ? new ModelError(`${error.message} ${this.notices[0]}`) : error;
    }
  }
}

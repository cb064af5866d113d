import { listed, quoted } from '../model/base/notation';
import { counted } from '../model/base/numbers';
import { ModelError } from '../model/base/problem';
import {
  RefusalWithAlternative,
  type AlternativeReading,
  type Choices,
  type SourceFile,
} from '../model/formats/common/reading';
import { SIDE_FILE, sideFilesOf } from '../model/formats/explicit/companionFiles';
import { Source, type Loaded } from '../model/formats/load';
import { laidOut } from '../model/kinds/layout';
import { writeModelFile } from '../model/kinds/modelFile';

export interface PageSummary {
  name: string;
  /** Its size, or why it cannot be opened. */
  detail: string;
  opens: boolean;
}

/** What came of some files. `script` is the text of a SHARPE script, and `file` that of the model's own file. */
export type Opened = { script?: string } & (
  (Loaded & { file: string }) | { pages: PageSummary[] } | { refusal: string; alternative?: AlternativeReading }
);

/** Past this many, a file's pages are listed without being read. */
const MAX_TRIED = 40;

function summaryOf(source: Source, name: string, index: number): PageSummary {
  if (index >= MAX_TRIED) return { name, detail: '', opens: true };
  try {
    const { nodes } = source.load({ page: name }).model;
    const counts = (['state', 'place', 'transition', 'component'] as const).flatMap((type) => {
      const count = nodes.filter((node) => node.type === type).length;
      return count ? counted(count, type) : [];
    });
    return { name, detail: listed(counts), opens: true };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    // Choosing such a page leads to the button that reads it another way.
    return { name, detail: error.message, opens: error instanceof RefusalWithAlternative };
  }
}

/** Reads and lays out one model. PRISM's side files go with their .tra, and any other files are left out. */
export function openFiles(files: SourceFile[], choices: Choices): Opened {
  const main = files.find(({ name }) => /\.tra$/i.test(name)) ?? files.find(({ name }) => !SIDE_FILE.test(name));
  if (!main) return { refusal: "It goes with one of PRISM's .tra files. Open them together." };
  const own = new Set(
    sideFilesOf(
      main.name,
      files.map(({ name }) => name),
    ),
  );
  const others = files.filter((file) => file !== main && !own.has(file.name)).map(({ name }) => quoted(name));
  try {
    const source = new Source(
      main.bytes,
      files.filter(({ name }) => own.has(name)),
    );
    const { script, pageNames } = source;
    if (choices.page === undefined && (pageNames.length > 1 || (script && pageNames.length === 0)))
      return { script, pages: pageNames.map((name, i) => summaryOf(source, name, i)) };
    const { model, notices, alternative } = source.load(choices);
    if (!source.isOurs) model.title ||= main.name.replace(/\.[^.]*$/, '');
    if (others.length > 0) notices.push(`One model opens at a time, so ${listed(others, 3)} did not.`);
    const placed = laidOut(model);
    return { script, alternative, notices, model: placed, file: writeModelFile(placed) };
  } catch (error) {
    if (error instanceof ModelError)
      return {
        refusal: error.message,
        alternative: error instanceof RefusalWithAlternative ? error.alternative : undefined,
      };
    throw error;
  }
}

/**
 * Decides in which notation a text holds its matrices. Each reader accounts for all of its input: what it does not
 * understand, and could change a matrix, makes it refuse that matrix. A text that looks like code or LaTeX is never
 * read as a table.
 */
import { ModelError, ProblemList } from '../../base/problem';
import type { Model } from '../../document/model';
import { onlyModel, RefusalWithAlternative, type ModelEntry, type Reading } from '../common/reading';
import { matricesInCode } from './code/read';
import { codeIn } from './code/source';
import { chainOf, sumsUp } from './common/classify';
import { estimatedChain } from './common/estimate';
import { chainOfWritten, type FoundMatrix } from './common/written';
import { rowsOf, type Row } from './grid';
import { hasLatexGrid } from './latex/grids';
import { matricesInLatex } from './latex/read';
import { listIn } from './list';
import { withoutPrintedMargins } from './printed';
import { countsInSequence } from './sequence';
import { matrixIn } from './table';
import { sheetsIn } from './workbook';

/** A chain from a matrix, a list of arcs or a record of states. */
function readRows(rows: Row[], reading: Reading): Model {
  const { notices } = reading;
  const counts = countsInSequence(rows, notices);
  if (counts) return estimatedChain(counts, notices);
  const list = listIn(rows);
  // Three columns of numbers are a matrix if they add up like one.
  const tried = list?.isCertain === false && new ProblemList().attempt(() => matrixIn(rows, []));
  if (!list || (tried && (sumsUp(tried) || !tried.entries.some(({ from, to }) => from === to))))
    return chainOf(matrixIn(rows, notices), reading);
  if (!list.isCertain) notices.push('The three columns were read as from, to and a number.');
  const { kind, ...draft } = list.read(notices);
  return chainOf(draft, reading, kind);
}

/** What comes of reading a page with no choices made: a model, a refusal that a choice would lift, or a refusal. */
function outcomeOf({ read }: ModelEntry): 'opens' | 'offers' | 'refused' {
  try {
    read({ choices: {}, companionFiles: [], notices: [] });
    return 'opens';
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return error instanceof RefusalWithAlternative ? 'offers' : 'refused';
  }
}

/** The first page is the one that is opened by default. @param isMain names what goes first even if it is refused. */
function pagesOf(matrices: FoundMatrix[], isMain: (name: string) => boolean): ModelEntry[] {
  const pages = matrices.map(({ name, isByProduct, read }, i) => ({
    name: name || (matrices.length > 1 ? `matrix ${i + 1}` : ''),
    isByProduct,
    read: (reading: Reading) => chainOfWritten(name, read(reading.notices), reading),
  }));
  if (pages.length < 2) return pages;
  const tried = pages.map((page) => ({ ...page, outcome: outcomeOf(page) }));
  const kept = tried.filter(({ name, isByProduct, outcome }) => !isByProduct || outcome === 'opens' || isMain(name));
  const rank = ({ name, isByProduct, outcome }: (typeof tried)[number]): number =>
    isMain(name) && (!isByProduct || outcome === 'opens') ? 0 : outcome === 'refused' ? 3 : isByProduct ? 2 : 1;
  return (kept.length > 0 ? kept : tried).sort((a, b) => rank(a) - rank(b));
}

export function matrixPages(text: string): ModelEntry[] {
  const isLatex = hasLatexGrid(text);
  const code = !isLatex || text.includes('```') ? codeIn(text) : undefined;
  if (code === undefined && !isLatex) {
    if (/\\(begin|documentclass)\b/.test(text)) throw new ModelError('The LaTeX has no matrix or array.');
    return onlyModel((reading) => readRows(rowsOf(withoutPrintedMargins(text)), reading));
  }
  const inCode = code === undefined ? [] : matricesInCode(code);
  const matrices = [...inCode, ...(isLatex ? matricesInLatex(text.replace(/```[^]*?```/g, '')) : [])];
  if (matrices.length === 0)
    throw new ModelError(
      `The ${isLatex ? 'LaTeX' : 'code'} has no matrix with at least two rows and two columns that Sojourn can read.`,
    );
  return pagesOf(matrices, (name) => inCode.length > 0 && /^[PQ]$/.test(name));
}

export function workbookPages(bytes: Uint8Array): ModelEntry[] {
  const sheets = sheetsIn(bytes).map(({ name, rows }) => ({ name, rows: rows() }));
  const pages = sheets.flatMap(({ name, rows }) =>
    rows.length > 0 ? { name, read: (reading: Reading) => readRows(rows, reading) } : [],
  );
  if (pages.length === 0) throw new ModelError('The workbook is empty.');
  if (pages.length === 1) return pages;
  // A sheet of notes must not be the one that is opened by default.
  const refused = pages.filter((page) => outcomeOf(page) === 'refused');
  return [...pages.filter((page) => !refused.includes(page)), ...refused];
}

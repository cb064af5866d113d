/** Tells a file's format from its content. */
import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { readModelFile } from '../kinds/modelFile';
import { decode, isArchive } from './common/decode';
import { onlyModel, type ModelEntry } from './common/reading';
import { descendants, parseXml } from './common/xml';
import { isExplicit, readExplicit } from './explicit/read';
import { greatSpnPages } from './greatspn/read';
import { notebookAsMarkdown } from './matrix/code/source';
import { isMatrixMarket, readMatrixMarket } from './matrix/market';
import { matrixPages, workbookPages } from './matrix/read';
import { refuseOtherBinary, refuseOtherText, refuseOtherXml } from './otherFormats';
import { isPng, modelFileIn } from './picture/png';
import { pnmlPages } from './pnml/read';
import { scriptPages } from './sharpe/pages';
import { isScript } from './sharpe/script';

export interface Contents {
  pages: ModelEntry[];
  /** The file's text, if it is a SHARPE script. */
  script?: string;
  isOurs?: boolean;
}

const ours = (file: string): Contents => ({
  pages: onlyModel(({ notices }) => readModelFile(file, notices)),
  isOurs: true,
});

function pictured(file: string | undefined): Contents {
  if (file) return ours(file);
  throw new ModelError(
    'The picture holds no model. One that Sojourn exports does, until another program saves it anew.',
  );
}

function xmlContents(text: string): Contents {
  const root = parseXml(text);
  if (root.tag === 'pnml') return { pages: pnmlPages(root) };
  if (root.tag === 'project') return { pages: greatSpnPages(root) };
  if (root.tag === 'svg') return pictured(descendants(root, 'sojourn').at(0)?.text);
  refuseOtherXml(root.tag, text);
  throw new ModelError(
    `The file is XML that starts with ${quoted(root.tag)}, so it is not from GreatSPN or PIPE, nor PNML.`,
  );
}

/** @param notices gets what was assumed of the file as a whole. */
export function contentsOf(bytes: Uint8Array, notices: string[]): Contents {
  if (isPng(bytes)) return pictured(modelFileIn(bytes));
  if (isArchive(bytes)) return { pages: workbookPages(bytes) };
  refuseOtherBinary(bytes);
  const decoded = decode(bytes, notices);
  const text = notebookAsMarkdown(decoded) ?? decoded;
  const start = text.trimStart().slice(0, 2000);
  if (start === '') throw new ModelError('The file is empty.');
  if (text !== decoded) return { pages: matrixPages(text) };
  if (/^<[?!\p{L}]/u.test(start)) return xmlContents(text);
  if (/^\{(?!\s*\{)|"format"\s*:/i.test(start)) return ours(text);
  if (isMatrixMarket(start)) return { pages: onlyModel((reading) => readMatrixMarket(text, reading)) };
  refuseOtherText(text);
  if (isScript(text)) return { pages: scriptPages(text), script: text };
  return { pages: isExplicit(text) ? onlyModel((reading) => readExplicit(text, reading)) : matrixPages(text) };
}

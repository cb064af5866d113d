import { readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { listed } from '../model/base/notation';
import { ModelError } from '../model/base/problem';
import { sideFilesOf } from '../model/formats/explicit/companionFiles';
import { writeAs, WRITERS, type FormatName } from '../model/formats/writers';
import { fileFault, openModel, type ModelOptions } from './input';
import { progress } from './progress';
import { warn } from './terminal';

export async function convert(from: string, to: string, options: ModelOptions): Promise<void> {
  const writers = Object.values(WRITERS);
  const format = (Object.keys(WRITERS) as FormatName[]).find((name) =>
    WRITERS[name].endings.some((ending) => to.toLowerCase().endsWith(ending)),
  );
  if (!format)
    throw new ModelError(
      `Cannot tell a format from the name ${to}. The endings are ${listed(
        writers.flatMap(({ endings }) => endings),
        30,
      )}.`,
    );
  const { text, notices, companionFiles = [] } = writeAs(format, await openModel(from, options));
  progress.clear();
  const files = [
    { path: to, text },
    ...companionFiles.map((file) => ({ ...file, path: to.replace(/\.[^.]*$/, file.ending) })),
  ];
  for (const file of files) {
    try {
      writeFileSync(file.path, file.text);
    } catch (error) {
      throw fileFault(error, `Cannot write ${file.path}`);
    }
  }
  if (files.length > 1) warn(`Note: Written beside it: ${listed(files.slice(1).map(({ path }) => path))}.`);
  const own = new Set(files.map(({ path }) => basename(path)));
  const older =
    companionFiles.length > 0
      ? sideFilesOf(basename(to), readdirSync(dirname(to))).filter((name) => !own.has(name))
      : [];
  if (older.length > 0) warn(`Note: Older files lie beside it, and would be read with it. Remove ${listed(older)}.`);
  for (const notice of notices) warn(`Note: ${notice}`);
}

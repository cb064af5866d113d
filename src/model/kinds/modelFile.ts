/** Reads and writes a `*.sojourn.json` file of any kind. */
import * as z from 'zod/mini';
import { parseJson, printJson } from '../base/json';
import { ModelError } from '../base/problem';
import { FILE_VERSION, readFields, writeFields } from '../document/file';
import type { KindName, Model } from '../document/model';
import { FieldReader, isObject, oneOf, type Json } from '../document/schema';
import { definitionOf, KINDS } from './registry';

function field(file: Json, key: string): unknown {
  return Object.entries(file).find(([candidate]) => candidate.trim().toLowerCase() === key)?.[1];
}

/** Checks the fields that say how to read the rest. */
function kindOf(file: unknown): KindName {
  const format = isObject(file) && field(file, 'format');
  if (!isObject(file) || typeof format !== 'string' || format.trim().toLowerCase() !== 'sojourn') {
    throw new ModelError('The file is not a Sojourn model: it lacks "format": "sojourn".');
  }
  const version = Number(field(file, 'version'));
  if (version > FILE_VERSION) {
    throw new ModelError(
      `The file has version ${version}, from a newer Sojourn. This one reads version ${FILE_VERSION}: update it to open the file.`,
    );
  }
  if (version !== FILE_VERSION) throw new ModelError(`The file needs "version": ${FILE_VERSION}.`);
  const kind = oneOf(...(Object.keys(KINDS) as KindName[]));
  return new FieldReader().read(z.object({ kind }), { kind: field(file, 'kind') }, 'The model').kind;
}

function readJson(json: unknown, notices: string[]): Model {
  const kind = kindOf(json);
  return readFields(json, kind, KINDS[kind].file, notices);
}

export const readModelFile = (source: string, notices: string[] = []): Model => readJson(parseJson(source), notices);

/** A model from the fields of a file, as the readers of other formats put them together. */
export const modelFromFields = (fields: Json): Model =>
  readJson({ ...fields, format: 'sojourn', version: FILE_VERSION }, []);

export const fieldsOf = (model: Model): Json => writeFields(model, definitionOf(model).file);
export const writeModelFile = (model: Model): string => printJson(fieldsOf(model));

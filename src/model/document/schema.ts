/** The parts that the schemas of all model kinds are built from, and the reader that applies them. */
import * as z from 'zod/mini';
import { LIMITS } from '../base/limits';
import { capitalised, quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { didYouMean, nearestName } from '../base/suggest';
import { isBlank, type Point, type Quantity } from './model';

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const textual = (wanted: string): z.ZodMiniType<string> =>
  z.pipe(
    z.union([z.string(), z.number(), z.boolean()], `must be ${wanted}`),
    z.transform((value) => String(typeof value === 'boolean' ? Number(value) : value)),
  );

export const name = textual('text').check(z.refine((value) => value !== '', 'must not be empty'));
export const text = z._default(textual('text'), '');
export const quantity = z._default(textual('a number, or an expression in quotes'), '');
export const list = z._default(z.array(z.unknown(), 'must be a list'), []);
const fromText = z.transform((value: unknown) =>
  typeof value === 'string' && value.trim() !== '' ? Number(value.replace(',', '.')) : value,
);
const length = z.pipe(
  fromText,
  z.number('must be a number').check(z.refine((value) => Math.abs(value) <= 1e7, 'must be within ±10,000,000')),
);
export const coordinate = z.optional(length);
const point = z.object({ x: length, y: length }, 'must have an x and a y');
export const offset = z.optional(point);
export const corners = z.optional(
  z.array(point, 'must be a list').check(z.maxLength(LIMITS.corners, `must have at most ${LIMITS.corners} points`)),
);
export const rotation = z.optional(z.pipe(fromText, z.literal([0, 90], 'must be 0 or 90')));

/** Quantities by name, as pairs: a name may be `__proto__`, which no plain object should be given. */
export const table = z._default(
  z.pipe(
    z.pipe(
      z.custom<Json>(isObject, 'must be an object of names and values'),
      z.transform((value): unknown => Object.entries(value)),
    ),
    z.array(z.tuple([z.string(), quantity])),
  ),
  [],
);

export function oneOf<const T extends string>(...options: T[]): z.ZodMiniType<T> {
  const wanted = `must be ${options.map(quoted).join(' or ')}`;
  const matched = (value: string): string =>
    options.find((option) => option.toLowerCase() === value.trim().toLowerCase()) ?? value;
  return z.pipe(z.pipe(z.string(wanted), z.transform(matched)), z.enum(options, wanted)) as z.ZodMiniType<T>;
}

/** Fields that change the answer. One in the wrong place is refused, where any other unknown field is only noted. */
const SIGNIFICANT = new Set(
  'rate probability weight priority guard servers delay tokens capacity multiplicity initial value time states places arcs transitions'.split(
    ' ',
  ),
);

export class FieldReader {
  private readonly ignored = new Set<string>();

  get notices(): string[] {
    return [...this.ignored]
      .slice(0, 10)
      .map((key) => `The field ${quoted(key)} means nothing to Sojourn and was left out.`);
  }

  /** Reads one object. Keys match in any letter case, and null counts as absent. */
  read<T extends z.ZodMiniObject>(schema: T, value: unknown, subject: string): z.output<T> {
    if (!isObject(value)) throw new ModelError(`${subject} must be an object in braces.`);
    const known = Object.keys(schema.shape);
    const fields: Json = {};
    for (const [key, field] of Object.entries(value)) {
      if (field === null || field === undefined) continue;
      const lowered = key.trim().toLowerCase();
      const match = known.includes(key) ? key : known.find((candidate) => candidate.toLowerCase() === lowered);
      if (match && match in fields) throw new ModelError(`${subject} has the field "${match}" twice.`);
      if (match) fields[match] = field;
      else if (!this.ignored.has(key)) {
        const guess = nearestName(key, known);
        if (guess || SIGNIFICANT.has(lowered)) {
          throw new ModelError(
            `${subject} cannot have the field ${quoted(key)}.${didYouMean(guess) || ` Its fields are: ${known.join(', ')}.`}`,
          );
        }
        this.ignored.add(key);
      }
    }
    const result = z.safeParse(schema, fields);
    if (result.success) return result.data;
    const [{ path, message }] = result.error.issues;
    const key = String(path[0]);
    throw new ModelError(key in fields ? `${subject}: its "${key}" ${message}.` : `${subject} has no "${key}".`);
  }

  /** Reads a list of objects, skipping empty rows. */
  readAll<T extends z.ZodMiniObject>(schema: T, items: unknown[], noun: string): z.output<T>[] {
    return items.flatMap((item, i) => {
      if (item === null || (isObject(item) && Object.keys(item).length === 0)) return [];
      const label =
        isObject(item) && typeof item.name === 'string' && item.name ? quoted(item.name) : `number ${i + 1}`;
      return [this.read(schema, item, `${capitalised(noun)} ${label}`)];
    });
  }
}

export function positionOf({ x, y }: { x?: number; y?: number }): { position?: Point } {
  return x === undefined || y === undefined ? {} : { position: { x, y } };
}

/** A quantity as a file holds it: absent if blank, and a number if that loses nothing. */
export function saved(value: Quantity): string | number | undefined {
  if (isBlank(value)) return undefined;
  return String(Number(value)) === value && Number.isFinite(Number(value)) ? Number(value) : value;
}

/** Share links: `#v1=` and then the model and its view, as JSON, deflated, in URL-safe Base64. */
import { deflateSync, Inflate } from 'fflate';
import * as z from 'zod/mini';
import { ModelError } from '../base/problem';

const MAX_BYTES = 2_000_000;
/** Deflate shrinks at most about a thousandfold, so a piece of this size cannot overshoot the limit by much. */
const PIECE = 1024;

const CONTENT = z.object({
  /** A model file. */
  model: z.unknown(),
  view: z.optional(
    z.object({
      tab: z.optional(z.string()),
      horizon: z.optional(z.number().check(z.gt(1e-300))),
      presenting: z.optional(z.boolean()),
      hidden: z.optional(z.boolean()),
    }),
  ),
});

export type LinkContent = z.infer<typeof CONTENT>;

const tooLarge = (): ModelError =>
  new ModelError(`The model is too large for a link: the limit is ${MAX_BYTES / 1e6} MB. Share it as a file.`);

/** The part of a link after the `#`. */
export function writeLink(content: LinkContent): string {
  const bytes = new TextEncoder().encode(JSON.stringify(content));
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const base64 = btoa(Array.from(deflateSync(bytes, { level: 9 }), (byte) => String.fromCharCode(byte)).join(''));
  return `v1=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export function readLink(fragment: string): LinkContent {
  // A link at the end of a sentence often takes the full stop or the bracket with it.
  const [, version, data] = /^v(\d+)=([\w-]*)/.exec(fragment) ?? [];
  if (Number(version) > 1) throw new ModelError('The link is from a newer Sojourn. Update this one to open it.');
  if (fragment.length > 2 * MAX_BYTES) throw tooLarge();
  try {
    const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    const decoder = new TextDecoder('utf-8', { fatal: true });
    let [text, size] = ['', 0];
    const inflate = new Inflate((piece, last) => {
      if ((size += piece.length) > MAX_BYTES) throw tooLarge();
      text += decoder.decode(piece, { stream: !last });
    });
    for (let at = 0; at < bytes.length; at += PIECE)
      inflate.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
    return CONTENT.parse(JSON.parse(text));
  } catch (error) {
    throw error instanceof ModelError
      ? error
      : new ModelError('The link is damaged, perhaps cut short when it was copied. Ask for it again.');
  }
}

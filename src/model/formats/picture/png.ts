/** A model inside a PNG, as an international text chunk, which viewers pass over. */
const SIGNATURE = [0x89, 0x50, 0x4e, 0x47];
const FIRST_CHUNK = 8;
/** The type, the keyword, no compression, and neither a language nor a translation. */
const HEAD = new TextEncoder().encode('iTXtsojourn\0\0\0\0\0');
/** A chunk's length, type and checksum. */
const FRAME = 12;

const startsWith = (bytes: Uint8Array, start: ArrayLike<number>, at = 0): boolean =>
  Array.from(start).every((byte, i) => bytes[at + i] === byte);
const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export const isPng = (bytes: Uint8Array): boolean => startsWith(bytes, SIGNATURE);

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

export function withModelFile(png: Uint8Array, file: string): Uint8Array<ArrayBuffer> {
  const text = new TextEncoder().encode(file);
  const size = HEAD.length + text.length + 8;
  const at = FIRST_CHUNK + FRAME + viewOf(png).getUint32(FIRST_CHUNK);
  const result = new Uint8Array(png.length + size);
  result.set(png.subarray(0, at));
  result.set(HEAD, at + 4);
  result.set(text, at + 4 + HEAD.length);
  result.set(png.subarray(at), at + size);
  viewOf(result).setUint32(at, size - FRAME);
  viewOf(result).setUint32(at + size - 4, crc32(result.subarray(at + 4, at + size - 4)));
  return result;
}

/** Nothing if there is none, or if it is damaged. */
export function modelFileIn(png: Uint8Array): string | undefined {
  const view = viewOf(png);
  for (let at = FIRST_CHUNK, end; at + FRAME <= png.length; at = end) {
    end = at + FRAME + view.getUint32(at);
    if (
      end <= png.length &&
      startsWith(png, HEAD, at + 4) &&
      crc32(png.subarray(at + 4, end - 4)) === view.getUint32(end - 4)
    )
      return new TextDecoder().decode(png.subarray(at + 4 + HEAD.length, end - 4));
  }
  return undefined;
}

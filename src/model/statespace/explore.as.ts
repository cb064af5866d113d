/**
 * The inner loop of the breadth-first search, in AssemblyScript. explorer.ts owns the memory, sets these variables,
 * and is asked whenever the loop meets something new. Addresses and offsets are in bytes.
 */

/** The move of an event in a marking, -1 if it is disabled, or -2 to stop. It sets `change` for a move. */
declare function decide(turn: i32, source: i32): i32;

export let columns: usize = 0;
export let codes: usize = 0;
export let rowStart: usize = 0;
export let vanishing: usize = 0;
export let markings: usize = 0;
/** For each word, the highest bit of every field. A carry out of one of them is an overflow. */
export let tops: usize = 0;
/** Up to 32 events of one priority level: the first one's turn, a bit for each, the end of their tests, and the level. */
export let groups: usize = 0;
/** Four range tests on one word: its offset, and then the masks, least values, spans and event bits as vectors. */
export let tests: usize = 0;
/** For each turn: its move and change if it reads nothing (-2 until known), and where its reads start and end. */
export let events: usize = 0;
/** Pairs of a word's offset and the bits of it that an event reads. */
export let reads: usize = 0;
/** For each change and word, the bits that it takes and the bits that it adds. */
export let changes: usize = 0;
/** The firings in hand: source marking, change, hash, and a spare. */
export let batch: usize = 0;
/** Decisions, by open addressing: one more than the turn, the marking in which it was made, the move and the change. */
export let memo: usize = 0;
/** Markings, by open addressing: the rest of the hash above one more than the number, and 0 in a free slot. */
export let slots: usize = 0;

export let markingBytes: usize = 0;
export let codeBytes: i32 = 1;
export let groupCount: i32 = 0;
export let slotBits: i32 = 0;
export let memoBits: i32 = 0;
export let batchSize: i32 = 0;
/** A batch starts only while there are no more markings and edges than these. */
export let stateRoom: i32 = 0;
export let edgeRoom: i32 = 0;

export let count: i32 = 1;
/** The markings before this one have their edges. */
export let done: i32 = 0;
export let change: i32 = 0;
/** The turn whose change did not fit into the fields of marking `done`, or -1. */
export let overflowed: i32 = -1;
/** What was read ahead. Keeping it stops the reads from being optimised away. */
export let touched: i32 = 0;

let remembered: i32 = 0;
let listed: usize = 0;

/** 2⁶⁴ over the golden ratio. */
const SPREAD: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

function mix(hash: u64, word: u32): u64 {
  return (hash + word) * SPREAD;
}

function finish(hash: u64): u32 {
  return u32(((hash ^ (hash >> 32)) * SPREAD) >> 32);
}

export function forget(): void {
  memory.fill(memo, 0, usize(16) << memoBits);
  remembered = 0;
}

export function rehash(): void {
  const bits = slotBits;
  const last: u32 = (1 << bits) - 1;
  memory.fill(slots, 0, usize(4) << bits);
  for (let i = 0, at = markings; i < count; i++) {
    let hash: u64 = 0;
    for (const end = at + markingBytes; at < end; at += 4) hash = mix(hash, load<u32>(at));
    const key = finish(hash);
    let slot = key >> (32 - bits);
    while (load<u32>(slots + (slot << 2)) !== 0) slot = (slot + 1) & last;
    store<u32>(slots + (slot << 2), (key << bits) | (i + 1));
  }
}

/** The move of an event that reads some places. It is decided once for each state of those places. */
function recall(turn: i32, source: i32, own: usize, from: usize, to: usize): i32 {
  let hash = mix(0, turn + 1);
  for (let r = from; r < to; r += 8) hash = mix(hash, load<u32>(own + load<usize>(r)) & load<u32>(r, 4));
  if (remembered >> (memoBits - 1)) forget();
  for (let slot = finish(hash) >> (32 - memoBits); ; slot = (slot + 1) & ((1 << memoBits) - 1)) {
    const entry = memo + (slot << 4);
    if (load<i32>(entry) === 0) {
      const move = decide(turn, source);
      if (move === -2) return move;
      store<i32>(entry, turn + 1);
      store<i32>(entry, source, 4);
      store<i32>(entry, move, 8);
      store<i32>(entry, change, 12);
      remembered++;
      return move;
    }
    if (load<i32>(entry) !== turn + 1) continue;
    const theirs = markings + load<usize>(entry, 4) * markingBytes;
    let differs: u32 = 0;
    for (let r = from; r < to; r += 8)
      differs |= (load<u32>(own + load<usize>(r)) ^ load<u32>(theirs + load<usize>(r))) & load<u32>(r, 4);
    if (differs !== 0) continue;
    change = load<i32>(entry, 12);
    return load<i32>(entry, 8);
  }
}

/** Adds the firings of marking `done` to the batch. Returns false, with nothing added, if the host must act first. */
function list(): bool {
  const source = done;
  const bytes = markingBytes;
  const own = markings + usize(source) * bytes;
  const top = tops;
  const width = codeBytes;
  const firstEdge = load<u32>(rowStart + (usize(source) << 2));
  let edge = firstEdge;
  let out = listed;
  let level = 0;
  for (let group = groups, end = group + (groupCount << 4), test = tests; group < end; group += 16) {
    if (load<i32>(group, 12) < level) break;
    let failed = i32x4.splat(0);
    for (const stop = tests + load<usize>(group, 8); test < stop; test += 80) {
      const fields = v128.and(v128.load32_splat(own + load<usize>(test)), v128.load(test, 16));
      const outside = i32x4.gt_u(i32x4.sub(fields, v128.load(test, 32)), v128.load(test, 48));
      failed = v128.or(failed, v128.and(outside, v128.load(test, 64)));
    }
    const halves = i64x2.extract_lane(failed, 0) | i64x2.extract_lane(failed, 1);
    for (let bits = load<i32>(group, 4) & ~i32(halves | (halves >>> 32)); bits !== 0; bits &= bits - 1) {
      const turn = load<i32>(group) + ctz(bits);
      const event = events + (turn << 4);
      let move = load<i32>(event);
      let applied = load<i32>(event, 4);
      if (move < 0) {
        if (move === -1) continue;
        const from = load<usize>(event, 8);
        const to = load<usize>(event, 12);
        move = from < to ? recall(turn, source, own, reads + from, reads + to) : decide(turn, source);
        if (move === -2) return false;
        applied = change;
        if (from === to) {
          store<i32>(event, move);
          store<i32>(event, applied, 4);
        }
        if (move === -1) continue;
      }
      const steps = changes + usize(applied) * (bytes << 1);
      let hash: u64 = 0;
      let carries: u32 = 0;
      for (let w: usize = 0; w < bytes; w += 4) {
        const left = load<u32>(own + w) - load<u32>(steps + (w << 1));
        const added = load<u32>(steps + (w << 1), 4);
        const sum = left + added;
        carries |= ((left & added) | ((left | added) & ~sum)) & load<u32>(top + w);
        hash = mix(hash, sum);
      }
      if (carries !== 0) {
        overflowed = turn;
        return false;
      }
      store<usize>(out, own);
      store<usize>(out, steps, 4);
      store<u32>(out, finish(hash), 8);
      out += 16;
      if (width === 1) store<u8>(codes + edge, move);
      else if (width === 2) store<u16>(codes + (edge << 1), move);
      else store<i32>(codes + (edge << 2), move);
      edge++;
    }
    if (edge > firstEdge) level = load<i32>(group, 12);
  }
  store<u8>(vanishing + source, level > 0);
  store<u32>(rowStart + (usize(source) << 2), edge, 4);
  listed = out;
  done++;
  return true;
}

/** Numbers the targets of the batch. The first two loops only read ahead, so that the waits for memory overlap. */
function resolve(out: usize): void {
  const bytes = markingBytes;
  const bits = slotBits;
  const last: u32 = (1 << bits) - 1;
  const table = slots;
  const known = markings;
  const end = listed;
  let found = count;
  let seen = 0;
  for (let firing = batch; firing < end; firing += 16)
    store<u32>(firing, load<u32>(table + ((load<u32>(firing, 8) >> (32 - bits)) << 2)), 12);
  for (let firing = batch; firing < end; firing += 16) {
    const entry = load<u32>(firing, 12) ^ (load<u32>(firing, 8) << bits);
    seen |= load<i32>(known + (select<u32>(entry, 1, entry - 1 < last) - 1) * bytes);
  }
  touched = seen;
  for (let firing = batch; firing < end; firing += 16, out += 4) {
    const own = load<usize>(firing);
    const steps = load<usize>(firing, 4);
    const key = load<u32>(firing, 8);
    for (let slot = key >> (32 - bits); ; slot = (slot + 1) & last) {
      const entry = load<u32>(table + (slot << 2));
      if (entry === 0) {
        const fresh = known + usize(found) * bytes;
        for (let w: usize = 0; w < bytes; w += 4) store<u32>(fresh + w, fired(own, steps, w));
        store<i32>(out, found++);
        store<u32>(table + (slot << 2), (key << bits) | found);
        break;
      }
      const number = (entry ^ (key << bits)) - 1;
      if (number >= last) continue;
      const theirs = known + number * bytes;
      let differs: u32 = 0;
      for (let w: usize = 0; w < bytes; w += 4) differs |= load<u32>(theirs + w) ^ fired(own, steps, w);
      if (differs !== 0) continue;
      store<u32>(out, number);
      break;
    }
  }
  count = found;
}

function fired(own: usize, steps: usize, w: usize): u32 {
  return load<u32>(own + w) - load<u32>(steps + (w << 1)) + load<u32>(steps + (w << 1), 4);
}

/** Goes on until `done` reaches `limit`, the search ends, the room runs out, or the host must act. */
export function advance(limit: i32): void {
  for (let going = true; going && done < count && done < limit;) {
    const firstEdge = load<i32>(rowStart + (usize(done) << 2));
    if (count > stateRoom || firstEdge > edgeRoom) return;
    listed = batch;
    while (going && done < count && listed < batch + (batchSize << 4)) going = list();
    resolve(columns + (usize(firstEdge) << 2));
  }
}

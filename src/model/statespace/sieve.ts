import type { Layout } from './layout';
import type { EventRule } from './system';

/** Events are sieved 31 to a word. The last bit stays set, so 0 marks a table's entry as not yet worked out. */
export const EVENTS_A_WORD = 31;
const MOST_BITS = 10;

/** A few neighbouring places, with the ranges that one word of events sets on them. */
interface Probe {
  word: number;
  shift: number;
  bits: number;
  eventWord: number;
  ranges: (EventRule['ranges'][number] & { bit: number })[];
}

/**
 * Finds the events whose ranges a packed marking meets, without testing them one by one: the bits of a few places
 * index a table of the events that those places allow.
 */
export class Sieve {
  /** After `sift`, bit i of word w is set if event 31w + i is within its ranges. */
  readonly passed: Int32Array;
  private readonly all: Int32Array;
  private readonly probes: Probe[];
  /** For each probe: word, shift, mask, event word, and where its table starts, or -1 if it is too wide for one. */
  private readonly plan: Int32Array;
  private readonly tables: Int32Array;

  constructor(
    rules: EventRule[],
    readonly layout: Layout,
  ) {
    const { widths, word, shift } = layout;
    const firstOfGroup = new Int32Array(widths.length);
    for (let p = 1; p < widths.length; p++) {
      const first = firstOfGroup[p - 1];
      firstOfGroup[p] = word[p] === word[first] && shift[p] + widths[p] - shift[first] <= MOST_BITS ? first : p;
    }
    this.all = new Int32Array(Math.ceil(rules.length / EVENTS_A_WORD));
    this.passed = this.all.slice();
    const probes = new Map<number, Probe>();
    rules.forEach(({ ranges }, event) => {
      const [eventWord, bit] = [Math.floor(event / EVENTS_A_WORD), 1 << (event % EVENTS_A_WORD)];
      this.all[eventWord] |= bit;
      for (const range of ranges) {
        const first = firstOfGroup[range.place];
        const key = eventWord * widths.length + first;
        const probe = probes.get(key) ?? { word: word[first], shift: shift[first], bits: 0, eventWord, ranges: [] };
        probe.bits = Math.max(probe.bits, shift[range.place] + widths[range.place] - probe.shift);
        probe.ranges.push({ ...range, bit });
        probes.set(key, probe);
      }
    });
    this.probes = [...probes.values()];
    let used = 0;
    this.plan = Int32Array.from(
      this.probes.flatMap(({ word, shift, bits, eventWord }) => {
        const start = bits > MOST_BITS ? -1 : (used += 2 ** bits) - 2 ** bits;
        return [word, shift, 2 ** bits - 1, eventWord, start];
      }),
    );
    this.tables = new Int32Array(used);
  }

  sift(data: Int32Array, offset: number): void {
    const { passed, all, plan, tables } = this;
    for (let w = 0; w < passed.length; w++) passed[w] = all[w];
    for (let at = 0; at < plan.length; at += 5) {
      const bits = data[offset + plan[at]];
      const start = plan[at + 4];
      const entry = start + ((bits >>> plan[at + 1]) & plan[at + 2]);
      let allowed = start < 0 ? 0 : tables[entry];
      if (allowed === 0) {
        allowed = this.allowed(this.probes[at / 5], bits);
        if (start >= 0) tables[entry] = allowed;
      }
      passed[plan[at + 3]] &= allowed;
    }
  }

  private allowed({ ranges }: Probe, bits: number): number {
    const { shift, mask } = this.layout;
    let allowed = ~0;
    for (let i = 0; i < ranges.length; i++) {
      const { place, least, most, bit } = ranges[i];
      const tokens = (bits >>> shift[place]) & mask[place];
      if (tokens < least || tokens > most) allowed &= ~bit;
    }
    return allowed;
  }
}

/** A system's rules in the form that the kernel reads, which explore.as.ts describes. */
import type { Layout } from './layout';
import type { Change } from './moves';
import type { EventRule } from './transitionSystem';

const GROUP = 32;
const LANES = 4;
const UNKNOWN = -2;

/** The range tests of one group of events, four to a block. */
function testsOf(rules: EventRule[], { word, shift, mask }: Layout): number[] {
  const byWord = new Map<number, number[][]>();
  rules.forEach(({ ranges }, i) => {
    for (const { place, least, most } of ranges) {
      const span = Math.min(most, mask[place]) - least;
      // With no bits to look at, a least value of 1 always fails.
      const test = span < 0 ? [0, 1, 0] : [mask[place], least, span].map((value) => value << shift[place]);
      if (!byWord.has(word[place])) byWord.set(word[place], []);
      byWord.get(word[place])?.push([...test, 1 << i]);
    }
  });
  const blocks: number[] = [];
  for (const [w, tests] of byWord) {
    for (let first = 0; first < tests.length; first += LANES) {
      blocks.push(4 * w, 0, 0, 0);
      for (let field = 0; field < 4; field++)
        for (let lane = 0; lane < LANES; lane++) blocks.push(tests[first + lane]?.[field] ?? 0);
    }
  }
  return blocks;
}

/** @param rules by turn: the highest priority first. */
export function ruleTables(
  rules: EventRule[],
  layout: Layout,
): Record<'groups' | 'tests' | 'events' | 'reads', number[]> {
  const [groups, tests, events, reads]: number[][] = [[], [], [], []];
  for (let first = 0, end = 0; first < rules.length; first = end) {
    while (end < rules.length && end - first < GROUP && rules[end].priority === rules[first].priority) end++;
    for (const word of testsOf(rules.slice(first, end), layout)) tests.push(word);
    groups.push(first, 2 ** (end - first) - 1, 4 * tests.length, rules[first].priority);
  }
  for (const rule of rules) {
    const from = reads.length;
    for (const [w, bits] of layout.bitsOf(rule.reads.map((place) => [place, layout.mask[place]])))
      reads.push(4 * w, bits);
    events.push(UNKNOWN, 0, 4 * from, 4 * reads.length);
  }
  return { groups, tests, events, reads };
}

export function packChange(change: Change, layout: Layout, table: Int32Array, offset: number): void {
  table.fill(0, offset, offset + 2 * layout.words);
  for (const [place, tokens] of change)
    table[offset + 2 * layout.word[place] + Number(tokens > 0)] |= Math.abs(tokens) << layout.shift[place];
}

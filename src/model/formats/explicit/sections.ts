/** PRISM's .pexp file, which holds the transitions and then the text of each file that would go with them. */
import { linesOf } from '../common/reading';
import type { Part } from './lines';

const HEADINGS: [RegExp, string][] = [
  [/^# States$/, 'sta'],
  [/^# Labels$/, 'lab'],
  [/^# State rewards$/, 'srew'],
  [/^# Transition rewards$/, 'trew'],
];

/** A .tra file is all transitions, and has no other parts. */
export function sectionsOf(text: string): { transitions: string; parts: Part[] } {
  const lines = linesOf(text);
  const firstData = lines.findIndex((line) => /^\s*\d/.test(line));
  const starts = lines.flatMap((line, i) => {
    const ending =
      i > firstData && line.startsWith('#') && HEADINGS.find(([heading]) => heading.test(line.trim()))?.[1];
    return ending ? { ending, at: lines[i - 1].startsWith('# Reward structure') ? i - 1 : i } : [];
  });
  const parts = starts.map(({ ending, at }, s) => ({
    name: `The .${ending} section`,
    ending,
    // The transition rewards of a structure follow its state rewards.
    stem: String(ending === 'trew' ? s - 1 : s),
    source: lines.slice(at, starts.at(s + 1)?.at).join('\n'),
    firstLine: at + 1,
  }));
  return { transitions: lines.slice(0, starts.at(0)?.at).join('\n'), parts };
}

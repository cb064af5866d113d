import { progress } from './progress';

export function print(text: string): void {
  progress.clear();
  console.log(text);
}

/** A note or a fault, on standard error. */
export function warn(text: string): void {
  progress.clear();
  console.error(printable(text));
}

/** Text from a model with its control characters disarmed, so that a name cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Pads numbers so that their decimal points line up. */
export function aligned(numbers: string[]): string[] {
  const before = numbers.map((number) => /^[^.e]*/.exec(number)?.[0].length ?? 0);
  const most = before.reduce((a, b) => Math.max(a, b), 0);
  return numbers.map((number, i) => ' '.repeat(most - before[i]) + number);
}

/** A table from its columns, each a heading and its cells. */
export function table(columns: Record<string, string[]>): string {
  const padded = Object.entries(columns).map(([heading, cells]) => {
    const texts = [heading, ...cells.map(printable)];
    const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
    return texts.map((text) => text.padEnd(width));
  });
  return padded[0]
    .map((_, row) =>
      padded
        .map((column) => column[row])
        .join('   ')
        .trimEnd(),
    )
    .join('\n');
}

export function printJson(value: unknown): void {
  const spelled = (_: string, item: unknown): unknown =>
    typeof item === 'number' && !Number.isFinite(item) ? String(item) : item;
  print(JSON.stringify(value, spelled, 2));
}

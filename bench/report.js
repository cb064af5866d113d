export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** A row of a table: a figure beside the most that it should be. */
export const figure = (what, value, unit, target) => ({
  what,
  measured: `${value.toFixed(0)} ${unit}`,
  target: target ? `${target} ${unit}` : '',
  ratio: target ? (value / target).toFixed(2) : '',
});

export function print(title, rows) {
  console.log(`\n${title}`);
  console.table(rows);
}

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { run } from './commandLine.js';
import { figure, median, print } from './report.js';

const EVENTS = 500;
const range = (count) => [...new Array(count).keys()];
const components = range(EVENTS).map((i) => ({ name: `e${i}`, failureRate: (1 + (i % 7)) / 1e4 }));

/** Gates of five inputs, level upon level. Each lowest gate shares an event with the next, and a common cause with every fourth. */
function layered() {
  const gates = [];
  let level = components.map(({ name }) => name);
  for (let depth = 0; level.length > 1; depth++)
    level = range(Math.ceil(level.length / 5)).map((g) => {
      const inputs = depth === 0 ? [...level.slice(5 * g, 5 * g + 6), level[g % 4]] : level.slice(5 * g, 5 * g + 5);
      const kind = ['kOfN', 'or', 'and', 'or'][depth];
      gates.push({ name: `g${gates.length}`, kind, k: depth === 0 ? 3 : undefined, inputs });
      return gates.at(-1).name;
    });
  return { kind: 'faultTree', components, gates, top: level[0] };
}

const voting = {
  kind: 'faultTree',
  components,
  gates: [{ name: 'top', kind: 'kOfN', k: 50, inputs: components.map(({ name }) => name) }],
};
const closed = {
  kind: 'queues',
  stations: range(10).map((i) => ({ name: `q${i}`, rate: 1 + i, servers: i ? 20 : 200, jobs: i ? 0 : 500 })),
  routes: range(10).map((i) => ({ from: `q${i}`, to: `q${(i + 1) % 10}` })),
};

export function systems() {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-bench-'));
  const path = join(folder, 'model.json');
  const rows = [
    ['500 events, some shared: R(t)', layered(), 'at(up, 100)', 1000],
    ['The same: MTTF', layered(), 'timeTo(!up)'],
    ['50 out of 500 events: R(t)', voting, 'at(up, 100)', 1000],
    ['The same: MTTF', voting, 'timeTo(!up)'],
    ['500 jobs at ten stations with up to 200 servers', closed, 'steady(#q0)'],
  ].map(([what, model, measure, target]) => {
    writeFileSync(path, JSON.stringify({ format: 'sojourn', version: 1, ...model }));
    return figure(what, 1000 * median([1, 2, 3].map(() => run(path, measure, []).seconds)), 'ms', target);
  });
  rmSync(folder, { recursive: true });
  print('Fault trees and queueing networks', rows);
}

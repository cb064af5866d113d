import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { solve } from './commandLine.js';
import { median, print } from './report.js';

const { PRISM, PRISM_MODELS } = process.env;
const RUNS = 3;

const kanban = (cards, states, value) => ({
  name: `Kanban N=${cards}`,
  states,
  value,
  ours: ['scale/kanban', 'steady(rate("in"))', `N=${cards}`],
  theirs: ['kanban/kanban.sm', 'R{"throughput"}=?[S]', '-const', `t=${cards}`, '-bgs'],
});

/** Each value is PRISM's at a tight tolerance, and its flags are the fastest that were found for the model. */
const MODELS = [
  kanban(4, 454_475, 0.27588975310493),
  kanban(5, 2_546_432, 0.30712475926804),
  {
    name: 'Kanban N=4 at t=50',
    states: 454_475,
    value: 3.6451271698356,
    ours: ['scale/kanban', 'at(N - #card1, 50)', 'N=4'],
    theirs: ['kanban/kanban.sm', 'R{"tokens_cell1"}=?[I=50]', '-const', 't=4'],
  },
  {
    name: 'FMS N=6',
    states: 537_768,
    value: 88.851913574493,
    ours: ['scale/fms', 'steady(productivity)', 'N=6'],
    theirs: ['fms/fms.sm', 'R{"productivity"}=?[S]', '-const', 'n=6', '-bgs'],
  },
  {
    name: 'Tandem c=511',
    states: 523_776,
    value: 511.82899235741,
    ours: ['scale/tandem', 'steady(#first + #second)', 'c=511'],
    theirs: ['tandem/tandem.sm', 'R{"customers"}=?[S]', '-const', 'c=511', '-bgs'],
  },
  {
    name: 'Polling 14',
    states: 344_064,
    value: 0.1325437357915,
    ours: ['scale/polling-14', 'steady(#full1 && !#serving1)'],
    theirs: ['polling/poll14.sm', 'S=?[s1=1 & !(s=1 & a=1)]', '-gs'],
  },
];

/** One whole run of PRISM. Its memory is known only where GNU time is installed. */
function prism([file, query, ...flags]) {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-bench-'));
  const memory = join(folder, 'memory');
  const timer =
    process.platform === 'linux' && existsSync('/usr/bin/time') ? ['/usr/bin/time', '-f%M', '-o', memory] : [];
  const [command, ...args] = [...timer, PRISM, join(modelFolder(), file), '-pf', query, '-sparse', ...flags];
  try {
    const start = performance.now();
    const { stdout, error } = spawnSync(command, args, { encoding: 'utf8' });
    const seconds = (performance.now() - start) / 1000;
    const value = Number(/^Result: (\S+)/m.exec(stdout)?.[1]);
    if (Number.isNaN(value)) throw error ?? new Error(`PRISM gave no result:\n${stdout}`);
    return { seconds, value, bytes: timer.length > 0 ? 1024 * Number(readFileSync(memory, 'utf8')) : NaN };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** PRISM runs its own versions of the models, which come with it. */
function modelFolder() {
  return PRISM_MODELS ?? join(dirname(realpathSync(PRISM)), '../../prism-examples/ctmcs');
}

const middle = (runs, key) => median(runs.map((run) => run[key]));
const rounded = (value, digits = 2) => Number(value.toFixed(digits));
const errorOf = (runs, value) => Math.max(...runs.map((run) => Math.abs(run.value / value - 1)));

export function peers() {
  const rows = MODELS.map(({ name, states, value, ours, theirs }) => {
    // The two take turns, so that a slow spell of the machine falls on both.
    const pairs = Array.from({ length: RUNS }, () => [solve(...ours), PRISM && prism(theirs)]);
    const [we, they] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
    if (!(errorOf(we, value) <= 1e-6)) throw new Error(`${name} came out as ${we[0].value}, not ${value}.`);
    return {
      model: name,
      seconds: rounded(middle(we, 'seconds')),
      'bytes a state': Math.round(middle(we, 'bytes') / states),
      error: errorOf(we, value).toExponential(0),
      ...(PRISM && {
        'PRISM seconds': rounded(middle(they, 'seconds')),
        'PRISM bytes': Math.round(middle(they, 'bytes') / states),
        'PRISM error': errorOf(they, value).toExponential(0),
        'times as fast': rounded(middle(they, 'seconds') / middle(we, 'seconds')),
      }),
    };
  });
  print('Large models', rows);
  const mean = rows.reduce((product, row) => product * row['times as fast'], 1) ** (1 / rows.length);
  console.log(
    PRISM
      ? `Geometric mean: ${mean.toFixed(2)} times as fast as PRISM (target 2.5)`
      : "Set PRISM to the path of PRISM's launcher to run it beside these.",
  );
}

export function growth() {
  const bare = solve('scale/kanban', 'steady(rate("in"))', 'N=1');
  const sizes = [kanban(3, 58_400), kanban(4, 454_475), kanban(5, 2_546_432), kanban(6, 11_261_376)];
  const rows = sizes.map(({ name, states, ours }) => {
    const runs = Array.from({ length: states > 1e7 ? 1 : RUNS }, () => solve(...ours));
    const [seconds, bytes] = [middle(runs, 'seconds'), middle(runs, 'bytes')];
    return {
      model: name,
      states,
      seconds: rounded(seconds),
      MB: Math.round(bytes / 1e6),
      'µs an added state': rounded((1e6 * (seconds - bare.seconds)) / states),
      'bytes an added state': Math.round((bytes - bare.bytes) / states),
    };
  });
  print(`Growth, above the ${bare.seconds.toFixed(2)} s and ${Math.round(bare.bytes / 1e6)} MB of a small model`, rows);
}

import { spawnSync } from 'node:child_process';
import { figure, median, print } from './report.js';

/** One whole run of `sojourn solve`. */
export function run(path, measure, flags) {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [
      '--import',
      './bench/peakMemory.js',
      'dist-cli/sojourn.js',
      'solve',
      path,
      '--measure',
      measure,
      '--json',
      ...flags,
    ],
    { encoding: 'utf8', maxBuffer: Infinity },
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(stderr);
  return { seconds, bytes: 1024 * Number(stderr), ...JSON.parse(stdout).results[0] };
}

/** The same on a reference model. */
export const solve = (file, measure, setting) =>
  run(`cases/${file}.sojourn.json`, measure, setting ? ['--set', setting] : []);

const HARD = [
  ['Stiff transient, rate × time 1e18', 1000, 'course/multiprocessor-repair', 'accumulated(service, 1.3e18)'],
  ['The same on a queue with 200 places', 1000, 'numerics/queue', 'at(#queue, 2e17)', 'K=200'],
  ['DTMC at step 1e9', 1000, 'numerics/processor', 'at(in(busy), 1e9)'],
  ['Nearly decomposable, 20,402 states', 0, 'numerics/slow-switch', 'steady(#storm)'],
  ['Stiff transient, 20,402 states', 0, 'numerics/slow-switch', 'at(#storm, 2.5e11)'],
];

export function stiff() {
  const timed = (job) => 1000 * median([1, 2, 3].map(() => solve(...job).seconds));
  print(
    'Stiff models',
    HARD.map(([what, target, ...job]) => figure(what, timed(job), 'ms', target)),
  );
}

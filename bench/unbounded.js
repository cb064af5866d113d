import { run } from './commandLine.js';
import { figure, median, print } from './report.js';

const PHASES = 100;

/** The mean number in M/Eₖ/1 by Pollaczek and Khinchine, against which each run is checked. */
function milliseconds(load) {
  const { seconds, value } = run('bench/erlang-service.sojourn.json', 'steady(#queue)', ['--set', `load=${load}`]);
  const expected = load + (load ** 2 * (1 + 1 / PHASES)) / (2 * (1 - load));
  if (!(Math.abs(value / expected - 1) < 1e-7)) throw new Error(`The mean is ${value}, and should be ${expected}.`);
  return 1000 * seconds;
}

export function unbounded() {
  const [light, heavy] = [0.5, 0.9999].map((load) => median([1, 2, 3].map(() => milliseconds(load))));
  print('Unbounded nets', [
    figure(`A quasi-birth-death process with ${PHASES} phases, at the load 0.5`, light, 'ms', 1000),
    figure('The same at the load 0.9999', heavy, 'ms', 1000),
  ]);
}

import { spawnSync } from 'node:child_process';
import { run } from './commandLine.js';
import { figure, median, print } from './report.js';

const FIRINGS = [1e6, 21e6];

function simulated(firings) {
  const start = performance.now();
  const { stdout } = spawnSync(
    process.execPath,
    [
      ...['dist-cli/sojourn.js', 'simulate', 'cases/scale/kanban.sojourn.json', '--set', 'N=4', '--json'],
      ...['--measure', 'steady(rate("in"))', '--precision', '1e-9', '--firings', String(firings)],
    ],
    { encoding: 'utf8' },
  );
  return { seconds: (performance.now() - start) / 1000, firings: JSON.parse(stdout).firings };
}

/** The difference between a short and a long run leaves out the start. */
function nanosecondsAFiring() {
  const [short, long] = FIRINGS.map(simulated);
  return (1e9 * (long.seconds - short.seconds)) / (long.firings - short.firings);
}

export function delays() {
  const solved = () => 1000 * run('bench/tandem.sojourn.json', 'steady(#second)', []).seconds;
  print('General delays and simulation', [
    figure('Steady state of a DSPN, 10,000 markings', median([1, 2, 3].map(solved)), 'ms', 10_000),
    figure('A simulated firing of Kanban N=4', median([1, 2, 3].map(nanosecondsAFiring)), 'ns', 333),
  ]);
}

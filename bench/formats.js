import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, print } from './report.js';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i, (i + 1) % count)).join('\n');
const at = (i) => `x="${10 * (i % 100)}" y="${10 * Math.floor(i / 100)}"`;

/** Each makes a ring of about so many kilobytes. */
const FILES = {
  'a.PNPRO': (kB) =>
    `<project version="121"><gspn name="ring"><nodes>${lines(5 * kB, (i) => `<place name="p${i}" ${at(2 * i)}/><transition name="t${i}" type="EXP" delay="2.0" ${at(2 * i + 1)}/>`)}</nodes><edges>${lines(5 * kB, (i, j) => `<arc tail="p${i}" head="t${i}" kind="INPUT"/><arc tail="t${i}" head="p${j}" kind="OUTPUT"/>`)}</edges></gspn></project>`,
  'a.pnml': (kB) =>
    `<pnml><net id="n"><page id="g">${lines(5 * kB, (i, j) => `<place id="p${i}"><graphics><position ${at(i)}/></graphics></place><transition id="t${i}"/><arc id="a${i}" source="p${i}" target="t${i}"/><arc id="b${i}" source="t${i}" target="p${j}"/>`)}</page></net></pnml>`,
  'pipe.xml': (kB) =>
    `<pnml><net id="n">${lines(4 * kB, (i, j) => `<place id="p${i}"><initialMarking><value>Default,0</value></initialMarking></place><transition id="t${i}"><rate><value>#(p${j})</value></rate></transition><arc id="a${i}" source="p${i}" target="t${i}"/><arc id="b${i}" source="t${i}" target="p${j}"/>`)}</net></pnml>`,
  'a.tra': (kB) => `${50 * kB} ${50 * kB}\n${lines(50 * kB, (i, j) => `${i} ${j} 2.718281`)}`,
  'list.csv': (kB) => `from,to,rate\n${lines(50 * kB, (i, j) => `s${i},s${j},2.7182`)}`,
  'matrix.csv': (kB) => {
    const size = Math.round(Math.sqrt(170 * kB));
    return lines(size, (i) => Array.from({ length: size }, (_, j) => (i === j ? 0 : 2.718)).join());
  },
  'a.sharpe': (kB) => `bind a 2\nmarkov ring\n${lines(50 * kB, (i, j) => `s${i} s${j} 2.7*a`)}\nend\nend`,
};
const SIZES = [1, 100, 1000, 3000];

/** From a file to Sojourn's own, so that nothing is solved. */
function seconds(path) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, ['dist-cli/sojourn.js', 'convert', path, `${path}.json`]);
  if (status !== 0) throw new Error(String(stderr));
  return (performance.now() - start) / 1000;
}

export function formats() {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-bench-'));
  try {
    const rows = Object.entries(FILES).map(([name, make]) => {
      const path = join(folder, name);
      const [bare, ...runs] = SIZES.map((kB) => {
        writeFileSync(path, make(kB));
        return { MB: statSync(path).size / 1e6, seconds: median([1, 2, 3].map(() => seconds(path))) };
      });
      const perMB = runs.map((run, i) => [
        `s a MB at ${SIZES[i + 1] / 1000} MB`,
        Number(((run.seconds - bare.seconds) / run.MB).toFixed(2)),
      ]);
      return { file: name, ...Object.fromEntries(perMB) };
    });
    print('Reading files, above the time of a small one', rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

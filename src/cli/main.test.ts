import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cycle, expectClose, named } from '../testing/models';

const sojourn = (...args) =>
  spawnSync(process.execPath, ['dist-cli/sojourn.js', ...args], { encoding: 'utf8', timeout: 30_000 });
const component = 'examples/one-component.sojourn.json';

it("solves a file's own measures as a table", () =>
  expect(sojourn('solve', component).stdout).toMatch(/Availability +steady\(up\) +0\.833333 .* gth/));

it('solves the measures asked for, in order, with settings', () => {
  const { results } = JSON.parse(
    sojourn('solve', component, '--set', 'λ=1/2', '--measure', 'steady(up)', '--measure=-λ', '--json').stdout,
  );
  expect(results).toMatchObject([
    { measure: 'steady(up)', value: 0.5, method: 'gth', accurate: true },
    { measure: '-λ', value: -0.5 },
  ]);
});

it('shows the steady state of a model without measures', () =>
  expect(sojourn('solve', 'cases/course/fork-join.sojourn.json').stdout).toMatch(/^p1 +0\.176252$/m));

it('counts and classifies states', () => {
  expect(JSON.parse(sojourn('info', 'cases/course/periodic.sojourn.json', '--json').stdout)).toMatchObject({
    states: 4,
    vanishing: 0,
    closedClasses: 1,
    absorbing: 0,
    period: 3,
  });
  expect(sojourn('info', 'examples/fork-join.sojourn.json').stdout).toMatch(/Vanishing markings +3/);
});

it.each([
  [['solve', 'nowhere.json'], /no such file/],
  [['solve', component, '--set', 'Lambda=1'], /no parameter "Lambda". Did you mean "λ"/],
  [['solve', 'cases/errors/row-sum.sojourn.json', '--measure', '1'], /"busy".*0\.95/],
  [['info', 'examples/queue.sojourn.json', '--max-states', '3'], /limit of 3 states/],
  [['slove', component], /no command "slove"/],
])('refuses %j in one line', (args, message) => {
  const { status, stdout, stderr } = sojourn(...args);
  expect([status, stdout, stderr.trim().split('\n').length]).toEqual([1, '', 1]);
  expect(stderr).toMatch(message);
});

it('spells infinity as a string, with the reason', () => {
  const { results } = JSON.parse(sojourn('solve', component, '--measure', 'total(up)', '--json').stdout);
  expect(results[0]).toMatchObject({ value: 'Infinity', note: expect.stringMatching(/for ever/) });
});

it('prints a result that missed its accuracy as such, and fails', () => {
  const { status, stdout, stderr } = sojourn(
    'solve',
    'cases/numerics/duplex.sojourn.json',
    '--set',
    'μ=1e9',
    '--method',
    'power',
    '--measure',
    'timeTo(in(failed))',
    '--json',
  );
  expect([status, JSON.parse(stdout).results[0].accurate]).toEqual([1, false]);
  expect(stderr).toMatch(/did not reach the required accuracy with power/);
});

it('converts by the ending of a name, with settings', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-convert-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const to = (name) => sojourn('convert', component, join(folder, name), '--set', 'λ=1/2');
  expect(to('model.PRISM')).toMatchObject({ status: 0, stdout: '' });
  expect(readFileSync(join(folder, 'model.PRISM'), 'utf8')).toContain('const double lambda = 1 / 2;');
  to('copy.sojourn.json');
  expect(sojourn('solve', join(folder, 'copy.sojourn.json')).stdout).toMatch(/steady\(up\) +0\.5/);
  expect(to('model.doc')).toMatchObject({ status: 1, stderr: expect.stringContaining('The endings are') });
  expect(to('absent/model.prism')).toMatchObject({ status: 1, stderr: expect.stringContaining('Cannot write') });
});

it('adds fractions and formulas, and says when a value is not rational', () => {
  const flags = [
    '--exact',
    '--symbolic',
    'λ,μ,t=2',
    '--measure',
    'steady(up)',
    '--measure',
    'at(in(Down), t)',
    '--json',
  ];
  const [steady, later] = JSON.parse(sojourn('solve', component, ...flags).stdout).results;
  expect(steady).toMatchObject({ exact: '5/6', formula: 'μ/(λ + μ)' });
  expect(later).toMatchObject({
    formula: 'λ/(λ + μ) - λ*exp(-t*(λ + μ))/(λ + μ)',
    note: expect.stringContaining('not rational'),
  });
  expect(later).not.toHaveProperty('exact');
  expect(sojourn('solve', component, '--symbolic', 'nu').stderr).toContain('no parameter "nu"');
});

it("sweeps as CSV, with a gap where a point fails, and runs a file's own sweep", () => {
  const { stdout, stderr, status } = sojourn('sweep', component, '--vary', 'λ=-1:1', '--measure', 'timeTo(!up)');
  expect([status, stdout]).toEqual([0, 'λ,timeTo(!up)\n-1,\n0,Infinity\n1,1\n']);
  expect(stderr).toContain('At λ = -1');
  expect(sojourn('sweep', 'examples/client-server.sojourn.json').stdout).toMatch(
    /^λ,N,Requests a second\n(.+\n){100}$/,
  );
  expect(sojourn('sweep', component)).toMatchObject({ status: 1, stderr: expect.stringContaining('--vary') });
});

it('simulates to a precision, the same for the same seed', () => {
  const run = () =>
    JSON.parse(
      sojourn('simulate', component, '--measure', 'steady(up)', '--seed', '3', '--precision', '0.005', '--json').stdout,
    );
  const { results, endedBy } = run();
  expect(endedBy).toBe('precision');
  expect(Math.abs(results[0].value - 5 / 6)).toBeLessThan(results[0].high - results[0].low);
  expect(run().results).toEqual(results);
});

it('labels a solution by stages as an approximation', () => {
  const { stdout, stderr } = sojourn('solve', 'examples/priority-resume.sojourn.json', '--stages', '4', '--json');
  expect(JSON.parse(stdout).approximation).toMatch(/"serveO" has 4 exponential stages/);
  expect(stderr).toMatch(/approximation/);
});

it.each([['model.prism'], ['model.m']])('refuses to write a general delay to %s', (name) => {
  const { status, stderr } = sojourn('convert', 'examples/timeout.sojourn.json', join(tmpdir(), name));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/"timeout"/)]);
});

it('runs a script, and reads what it has written in several files', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [script, tra] = ['a.sharpe', 'a.tra'].map((name) => join(folder, name));
  sojourn('convert', component, script);
  expect(JSON.parse(sojourn('run', script, '--json').stdout).results[0]).toMatchObject({
    measure: 'Availability',
    value: expect.closeTo(5 / 6, 12),
  });
  sojourn('convert', component, tra);
  expect(sojourn('solve', tra, '--measure', 'steady(up)').stdout).toMatch(/0\.833333/);
});

it('marks a decimal that its fraction contradicts as not accurate', () => {
  const { status, stdout, stderr } = sojourn(
    'solve',
    component,
    '--measure',
    'ceil(10 * (0.1 + 0.2))',
    '--exact',
    '--json',
  );
  expect(JSON.parse(stdout).results).toMatchObject([{ exact: '3', accurate: false }]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('disagree')]);
});

it('reads a model file of any size that it writes, and refuses another file of that size', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [typed, large, other] = ['a.json', 'b.json', 'c.csv'].map((name) => join(folder, name));
  const states = ['x'.repeat(50_000), 'y'];
  const model = { format: 'sojourn', version: 1, kind: 'ctmc', states: states.map((name) => ({ name })) };
  const transitions = Array(500).fill({ from: states[0], to: 'y', rate: 1 });
  writeFileSync(typed, JSON.stringify({ ...model, transitions }));
  expect(sojourn('convert', typed, large).status).toBe(0);
  expect(readFileSync(large).length).toBeGreaterThan(20e6);
  expect(
    JSON.parse(sojourn('solve', large, '--measure', 'timeTo(in(y))', '--json').stdout).results[0].value,
  ).toBeCloseTo(1 / 500, 12);
  writeFileSync(other, '0,'.repeat(11e6));
  expect(sojourn('info', other).stderr).toContain('the limit is 20 MB');
});

it.runIf(process.platform === 'linux')('solves a net under a limit on virtual memory', () => {
  const command = `ulimit -v 4000000; "${process.execPath}" dist-cli/sojourn.js info examples/queue.sojourn.json --json`;
  expect(JSON.parse(spawnSync('sh', ['-c', command], { encoding: 'utf8' }).stdout).states).toBe(6);
});

it('goes on serving after a range that runs backwards', async ({ onTestFinished }) => {
  const server = spawn(process.execPath, ['dist-cli/sojourn.js', '--no-open', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [address] = /http\S+/.exec(String(await once(server.stdout, 'data')));
  for (const headers of [{ range: 'bytes=10-5' }, {}])
    expect(await (await fetch(address, { headers })).text()).toContain('<title>');
});

it('lists the licences of the service worker and of the libraries inside Plotly', () => {
  const files = readdirSync('dist');
  const textOf = (pattern) =>
    files.flatMap((name) => (pattern.test(name) ? readFileSync(`dist/${name}`, 'utf8') : [])).join();
  const modules = textOf(/^workbox-/).match(/workbox:[a-z-]+/g);
  for (const name of [...modules.map((each) => each.replace(':', '-')), 'polybooljs', 'Native Promise Only'])
    expect(textOf(/^licences/)).toContain(name);
});

it('fits the stages anew at each point of a sweep, and says how the points were solved', () => {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-'));
  const file = join(folder, 'cycle.json');
  const net = { ...cycle('uniform(0, 2*d)', 1), parameters: named({ d: 1 }) };
  writeFileSync(file, JSON.stringify({ format: 'sojourn', version: 1, ...net }));
  const { stdout, stderr } = sojourn('sweep', file, '--vary', 'd=1,3', '--stages', '4', '--measure', 'steady(#p0)');
  rmSync(folder, { recursive: true });
  // The stages keep the mean d, so the token is in p0 for d out of d + 1 units of time.
  const [, first, second] = stdout.split('\n').map((line) => Number(line.split(',')[1]));
  expectClose(first, 1 / 2, 1e-9);
  expectClose(second, 3 / 4, 1e-9);
  expect(stderr).toMatch(/approximation[^]*Solved by gth, with a relative error of up to \d/);
});

// Runs every check, and ends with the totals. Lint and the type check count only when they fail.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'sojourn-test-'));
const report = join(folder, 'report.json');
const totals = { passed: 0, failed: 0 };

async function run(command, count) {
  console.log(`\n> ${command}`);
  const child = spawn(command, {
    shell: true,
    stdio: 'inherit',
    env: { ...process.env, PLAYWRIGHT_JSON_OUTPUT_FILE: report },
  });
  const [status] = await once(child, 'exit');
  const [passed, failed] = count && existsSync(report) ? count(JSON.parse(readFileSync(report, 'utf8'))) : [0, 0];
  if (count) rmSync(report, { force: true });
  totals.passed += passed;
  totals.failed += Math.max(failed, status === 0 ? 0 : 1);
}

await Promise.all([
  run('npx tsc').then(() => run('npm run --silent lint')),
  run(`npx vitest run --reporter=default --reporter=json --outputFile.json="${report}"`, (unit) => [
    unit.numPassedTests,
    unit.numFailedTests,
  ]),
]);
await run('npx playwright test --reporter=list,json', ({ stats }) => [stats.expected, stats.unexpected + stats.flaky]);
rmSync(folder, { recursive: true });

console.log(`\n${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 || totals.passed === 0 ? 1 : 0;

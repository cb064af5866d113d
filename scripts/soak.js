// Runs the random tests with new seeds until some minutes have passed, or one fails: npm run soak -- 20
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const TESTS = 'differential mutation anyEdits overtaking simulation.test simulationModel unboundedNet questions/read';
const EFFORT = '4';

const minutes = Number(process.argv[2] ?? 10);
if (!(minutes > 0)) {
  console.error('Give the number of minutes, as in: npm run soak -- 20');
  process.exit(2);
}

let rounds = 0;
for (const end = Date.now() + 60_000 * minutes; Date.now() < end; rounds++) {
  const SEED = String(randomInt(2 ** 31));
  const command = `npx vitest run --reporter=dot ${TESTS}`;
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, SEED, EFFORT } });
  if (status !== 0) {
    console.log(`\nRound ${rounds + 1} failed. To repeat it: SEED=${SEED} EFFORT=${EFFORT} ${command}`);
    process.exit(1);
  }
}
console.log(`\nAll ${rounds} rounds passed.`);

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { chainTokenGame } from '../kinds/chain/tokenGame';
import { readModelFile } from '../kinds/modelFile';
import { netTokenGame } from '../kinds/net/tokenGame';
import { Scope } from '../scope/scope';
import { rewardAlong, timeAverages } from './samplePath';

function run(name) {
  const model = readModelFile(readFileSync(`examples/${name}.sojourn.json`, 'utf8'));
  const rules = (model.kind === 'net' ? netTokenGame : chainTokenGame)(new Scope(model));
  let seed = 12345;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const path = [rules.start(random)];
  while (path.length < 100_000) path.push(rules.next(path.at(-1), random));
  return { model, path };
}

it.each([
  ['pc-printer', 'HL', 5 / 12],
  ['central-server', 'cpu', 5 / 9],
  ['fork-join', 'p1', 0.176252],
])('a long run of %s spends the steady share of its time in %s', (example, name, share) => {
  const { model, path } = run(example);
  expect(Math.abs(timeAverages(path).get(model.nodes.find((node) => node.name === name).id) - share)).toBeLessThan(
    0.01,
  );
});

it('a long run earns the mean power', () => {
  const { model, path } = run('pc-printer');
  const { totals } = rewardAlong(new Scope(model), model.rewards[0], path);
  expect(Math.abs(totals.at(-1) / path.at(-1).time - 650 / 3)).toBeLessThan(2);
});

import { expect, it } from 'vitest';
import { opened, SHARPE } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { Interpreter } from './run';
import { parseScript } from './script';

const outputOf = (text) => [...new Interpreter().run(parseScript(text))];
const asking = (lines) => outputOf(SHARPE.replace(/loop[^]*/, () => lines));
const one = Math.exp(-1);

it('runs a function in a loop, and solves a chain for other arguments', () => {
  const reliability = (t) => 2 * Math.exp(-t / 100) - Math.exp(-t / 50);
  const output = outputOf(SHARPE);
  expect(output.map(({ at }) => at?.t)).toEqual([0, 50, 100, undefined]);
  [1, reliability(50), reliability(100), 100].forEach((expected, i) => expectClose(output[i].value, expected));
});

it.each([
  ['expr value(100; pair, 1; 1)', 2 * one * (1 - one)],
  ['expr prob(pair, 1; 0.25)', 0.25],
  ['exrt (100; pair; 1)', 2 * one],
  ['EXPR cexrt(100; pair; 1)', 200 * (1 - one)],
  ['expr rvalue(100; pair; 1)', 1 - 2 * one],
  ['expr sum(i, 1, 2, sreward(pair, $(i); 1) * \\\n value(100; pair, $i; 1))', 2 * one],
  ['bind a mean(pair; 1)\nbind lambda 1/50\nexpr a + mean(pair; 1)', 225],
  ['bind a exrt(0; pair; 1)\nbind r2 7\nexpr a + exrt(0; pair; 1)', 9],
  ['var twice 2*lambda\nbind lambda 4\nexpr twice - 2^2^-1*^(0)', 8 - Math.SQRT2],
  [
    'markov q\nloop i, 0, 2\n$(i) $(i+1) 1\n$(i+1) $(i) 2\nend\nreward default 1\n0 0\nend\nexpr exrss(q) + 10*prob(q, 3)',
    7 / 15 + 10 / 15,
  ],
])('prints %j', (lines, expected) => expectClose(asking(lines).at(-1).value, expected));

it('gives the distribution of reward as a formula', () =>
  // Each state is left after a reward of 100 on average: Erlang's distribution with two stages.
  expect(asking('reward(pair; 1)')[0]).toMatch(/: 1 - .*r\b.*exp\(-r\/100\)/));

it('says what it assumes and what it does not run', () =>
  expect(outputOf('markov m\na b 1\nend\nend\nexpr mean(m)\nend\nexpr 2')).toMatchObject([
    expect.stringMatching(/starts in "a"/),
    { value: 1 },
    expect.stringMatching(/before line 7/),
  ]));

it('opens its chain with its parameters, as first solved', () => {
  const { model, value } = opened(SHARPE);
  expect(model.parameters.map(({ name, value: text }) => `${name}=${text}`)).toEqual(['lambda=1/100', 'c=1', 'r2=2']);
  expectClose(value('total(reward)'), 200);
});

it.each([
  ['expr exrt(1; pairs; 1)', /Line 18: there is no model "pairs"/],
  ['expr value(1; pair, 7; 1)', /Line 18: .*no state "7"/],
  ['expr mean(pair)', /Line 18: "pair" takes 1 argument/],
  ['expr mean(pair; 2)', /Line 6: the rate is -0.02/],
  ['\nexpr mu + 1', /Line 19: "mu" has not been bound/],
  ['expr (1 + 2', /Line 18: it ends where "\)"/],
  ['loop i, 1, 3\nexpr i', /Line 18: .* has no "end"/],
  ['loop i, 1, 1e12\nend', /Line 18: .*200,000 turns/],
  ['loop i, 1, 1000\nloop j, 1, 1000\nend\nend', /Line 19: .*200,000 turns/],
  ['func f(x) f(x)\nexpr f(1)', /nested too deeply/],
  ['semimark s', /Line 18: Sojourn does not run "semimark"/],
])('refuses %j', (lines, message) => expect(() => asking(lines)).toThrow(message));

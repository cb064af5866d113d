import { expect, it } from 'vitest';
import { opened, SHARPE } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { Interpreter, lineOf } from './run';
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
  ['expr variance(pair; 1)', 50 ** 2 + 100 ** 2],
  // T is a geometric number of rounds with the mean 2, each of mean 3/2 and variance 5/4.
  ['markov m\na b 1\nb a 1\nb c 1\nend\na 1\nend\nexpr variance(m)', 2 * 1.25 + 2 * 1.5 ** 2],
  ['bind a.1 2\nfunc f.x(y.z) y.z * a.1\nexpr f.x(.5)', 1],
  ['func variance(p) p * (1 - p)\nexpr variance(0.5)', 0.25],
  ['func f(n)\nif (n <= 1)\n1\nelseif n == 2\n2\nelse\nn * f(n - 1)\nend\nend\nexpr f(5)', 120],
  ['bind x 2\nif ((x + 1) * 2 == 6 or x == 1 and x == 3)\nbind x 5\nend\nexpr x', 5],
  ['if not 1 > 2 and (1 <> 1)\nexpr 1\nelse\nexpr 2\nend', 2],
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
  ['minpaths(pair)', /Line 18: Sojourn does not run "minpaths"/],
  ['func g()\nif #(p) == 0\n1\nend\nend\nsrn net', /Line 23: Sojourn does not run "srn"/],
  ['frobnicate 3', /Line 18: Sojourn does not run "frobnicate"/],
  ['expr pzero(3mem-2proc)', /Line 18: Sojourn does not have the function "pzero"/],
  ['expr cimpt(1; pair, a)', /Line 18: .*function "cimpt"/],
  ['func f(x)\nbind y x\ny\nend', /Line 19: .*"bind" inside a function/],
  ['func f(x)\nif x > 0\n1\nend\nend\nexpr f(0)', /Line 23: .*gives no value/],
  ['if 0/0 > 1\nend', /Line 18: .*undefined/],
  ['bind lambda 0/0\nexpr mean(pair; 1)', /Line 5: .*undefined/],
  ['markov m\na b 1\nreward default 1 2\nend', /Line 20: it has "2"/],
])('refuses %j', (lines, message) => expect(() => asking(lines)).toThrow(message));

it('goes on after a value that is undefined', () => {
  const output = asking('loop t, 0, 100, 100\nbind mean.rate cexrt(t; pair; 1)/t\nexpr mean.rate\nend');
  expect(output[0].value).toBeNull();
  expect(lineOf(output[0])).toBe('t = 0:  mean.rate is undefined');
  expectClose(output[1].value, 2 * (1 - one));
});

it('prints a table with eval, and leaves the name t as it was', () => {
  const output = asking(
    'bind t 7\neval (pair; 1) 0 100 100\neval(pair; 1) 100 100 1 exrt\neval(pair; 1) 100 100 1 reward\nexpr t',
  );
  expect(output.map(({ at }) => at)).toEqual([{ t: 0 }, { t: 100 }, { t: 100 }, { r: 100 }, undefined]);
  [0, (1 - one) ** 2, 2 * one, 1 - 2 * one, 7].forEach((expected, i) => expectClose(output[i].value, expected));
});

it('adds the conditional probability where a chain has several absorbing states', () => {
  const [remark, { value }] = outputOf('markov m\na b 1\na c 3\nend\na 1\nend\nexpr value(0.25; m, b)');
  expectClose(value, (1 - one) / 4);
  expect(remark).toContain(
    `Given that it ends in "b", the probability of being there at time 0.25 is ${(1 - one).toPrecision(9)}`,
  );
});

it('says where SHARPE reads the sign of a power in another way', () => {
  expect(outputOf('expr -3^2')).toMatchObject([expect.stringMatching(/Line 1: .*"-3\^2"/), { value: -9 }]);
  expect(outputOf('expr -(3^2), (-3)^2, 1 - 3^2').map(({ value }) => value)).toEqual([-9, 9, -8]);
});

it('gives each value the methods behind it, also by way of a bound name', () => {
  const script =
    'markov m\na b 1\nend\na 1\nend\nexpr 1 + 1\nexpr tvalue(1; m)\nloop i, 1, 2\nexpr mean(m)\nend\nexpr 3 + 4\nbind x mean(m)\nexpr 2*x\nend';
  const printed = [...new Interpreter().run(parseScript(script))].filter((output) => typeof output !== 'string');
  expect(printed.map(({ method }) => method)).toEqual([
    'arithmetic',
    'uniformization',
    'gth',
    'gth',
    'arithmetic',
    'gth',
  ]);
  expect(printed.map(({ solverError }) => solverError > 0 && solverError < 1e-8)).toEqual([
    false,
    true,
    true,
    true,
    false,
    true,
  ]);
});

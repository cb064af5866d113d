import { expect, it } from 'vitest';
import { opened } from '../../../testing/files';
import { expectClose } from '../../../testing/models';
import { Interpreter } from './run';
import { parseScript } from './script';

const printed = (text) => [...new Interpreter().run(parseScript(text))].map(({ value }) => value);

const TMR = 'block tmr(l)\ncomp m exp(l)\nkofn all 2, 3, m\nend\n';
const tree = (event) =>
  `ftree t\n${event} a prob(0.1)\nbasic b prob(0.2)\nbasic c prob(0.5)\nand x a b\nand y a c\nor top x y\nend\n`;
const BRIDGE = `relgraph g\n${['s a', 's b', 'a t', 'b t'].map((ends) => `${ends} prob(0.1)\n`).join('')}bidirect\na b prob(0.1)\nend\n`;
const UNIT = 'markov unit\nup down 1\ndown up 9\nend\nend\n';

it.each([
  [`${TMR}expr mean(tmr; 0.01)`, 500 / 6],
  [`${TMR}expr tvalue(1; tmr; 1)`, 1 - 3 * Math.exp(-2) + 2 * Math.exp(-3)],
  [`${tree('repeat')}expr sysprob(t)`, 0.1 * 0.6],
  [`${tree('basic')}expr sysprob(t)`, 1 - 0.98 * 0.95],
  [`${tree('repeat')}expr bimpt(1; t, b)`, 0.1 * 0.5],
  [`${BRIDGE}expr sysprob(g)`, 1 - 0.97848],
  [`${UNIT}block pair\ncomp u prob(prob(unit, down))\nparallel both u u\nend\nexpr sysprob(pair)`, 0.01],
  [`${TMR}markov m\nup down 1/mean(tmr; 0.01)\ndown up 1\nend\nend\nexpr prob(m, down)`, 6 / 506],
  [`${TMR}markov tmr\nup down 10\nend\nup 1\nend\nexpr mean(tmr)`, 0.1],
  [`${TMR}expr bimpt(1; tmr, m; 1)`, 2 * Math.exp(-1) * (1 - Math.exp(-1))],
])('solves %j', (script, expected) => expectClose(printed(script)[0], expected));

it('opens the models of a script as drawings', () => {
  expectClose(opened(tree('repeat')).value('steady(!up)'), 0.06);
  expectClose(opened(BRIDGE).value('steady(up)'), 0.97848);
});

it.each([
  ['block b\ncomp m exp(1)\nseries s m z\nend\nexpr mean(b)', /line 3.*"z"/i],
  ['block b\ncomp m prob(2)\nend\nexpr sysprob(b)', /line 2.*out of range/i],
  [`${TMR}expr sysprob(tmr; 1)`, /line 5.*Ask tvalue/i],
  [`${tree('basic')}expr bimpt(0; t, a)`, /line 9.*several components/i],
])('gives the line of the fault in %j', (script, message) => expect(() => printed(script)).toThrow(message));

it('names the ends of a graph where it has had to guess them', () => {
  const outputs = (script) => [...new Interpreter().run(parseScript(`${script}expr sysprob(g)`))];
  expect(outputs('relgraph g\nbidirect\ns a prob(0.1)\na t prob(0.1)\nend\n')[0]).toContain('from "s" to "t"');
  expect(outputs(BRIDGE)).toHaveLength(1);
});

const unit = (law) => `block b\ncomp u ${law}\nend\n`;

it.each([
  ['ss_unavail(1 + 1, 3)', 0.4],
  ['inst_unavail(2, 3)', 0.4 * (1 - Math.exp(-2.5))],
  ['weibull(2, 3)', 1 - Math.exp(-(0.5 ** 3) / 2)],
  ['Erlang(2, 3)', 1 - 2.5 * Math.exp(-1.5)],
  ['hypoexp(1, 4)', 1 - (4 * Math.exp(-0.5) - Math.exp(-2)) / 3],
])('gives the law %s its probability, in a run and in a drawing', (law, expected) => {
  expectClose(printed(`${unit(law)}expr tvalue(0.5; b)`).at(-1), expected);
  expectClose(opened(unit(law)).value('at(!up, 0.5)'), expected);
});

it.each([
  [`${unit('ss_unavail(1, 9)')}expr sysprob(b)`, 0.1],
  [`${TMR}expr variance(tmr; 1)`, 1 / 9 + 1 / 4],
  [`${unit('Erlang(400, 2)')}expr variance(b)`, 100],
  [`${unit('weibull(1, 2)')}expr variance(b)`, 1 - Math.PI / 4],
  ['block b(r)\ncomp u Erlang(2, r)\nend\nexpr mean(b; 1) + mean(b; 4)', 2.5],
  [`${tree('repeat')}expr simpt(t, a)`, 3 / 4],
  [`${BRIDGE}expr simpt(g, a, b)`, 2 / 16],
  // A gate over a basic event is still copied.
  ['ftree t\nrepeat a prob(0.1)\nbasic b prob(0.2)\nor g a b\nand top g g\nend\nexpr sysprob(t)', 0.1 + 0.9 * 0.04],
])('answers %j', (script, expected) => expectClose(printed(script).at(-1), expected));

it('shares a gate over repeated events, where 2^40 copies would be too many', () => {
  const gates = Array.from({ length: 40 }, (_, i) => `and g${i + 1} g${i} g${i}\n`).join('');
  const script = `ftree t\nrepeat a prob(0.1)\nrepeat b prob(0.2)\nor g0 a b\n${gates}end\nexpr sysprob(t)`;
  expectClose(printed(script)[0], 1 - 0.9 * 0.8);
});

it('lists the minimal cut sets', () =>
  expect([...new Interpreter().run(parseScript(`${tree('repeat')}mincuts(t)`))]).toEqual([
    'mincuts(t): {a, b}, {a, c}',
  ]));

it('opens a parameter that has a dot in its name', () =>
  expectClose(opened(`bind rate.1 4\n${unit('Erlang(2, rate.1)')}`).value('timeTo(!up)'), 0.5));

it.each([
  [unit('hyperexp(1, 0.5, 2, 0.5)'), /Line 2: .*law "hyperexp"/],
  [unit('hypoexp(1, 2, 3)'), /Line 2: .*hypoexp\(first rate, second rate\)/],
  [`${unit('Erlang(2.5, 1)')}expr mean(b)`, /Line 2: .*out of range/],
  [`${unit('inst_unavail(1, 2)')}expr mean(b)`, /Line 4: .*inst_unavail/],
  [`${unit('inst_unavail(1, 2)')}expr sysprob(b)`, /Line 4: .*Ask tvalue/],
  ['ftree t\nbasic a exp(1)\nnand g a a\nend', /Line 3: .*"nand"/],
  ['ftree t\nbasic a exp(1)\nbasic a exp(2)\nend', /Line 3: "a" was already defined/],
])('refuses %j by name', (script, message) => expect(() => printed(script)).toThrow(message));

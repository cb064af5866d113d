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

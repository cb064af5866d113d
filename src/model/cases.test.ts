import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { opened } from '../testing/files';
import { analyse, expectClose, solveAll } from '../testing/models';
import { expectNear, simulateAll } from '../testing/simulation';
import { ModelError } from './base/problem';
import { sideFilesOf } from './formats/explicit/companionFiles';
import { Interpreter } from './formats/sharpe/run';
import { parseScript } from './formats/sharpe/script';

// The expected values come from a 60-digit solver, closed forms and PRISM: see cases/README.md.
describe.each(readdirSync('cases').filter((name) => !name.includes('.')))('the reference cases in %s', (group) => {
  const cases = JSON.parse(readFileSync(`cases/${group}/expected.json`, 'utf8'));
  const open = (file, choices) => {
    const companionFiles = file.endsWith('.tra') ? sideFilesOf(file, readdirSync(`cases/${group}`)) : [];
    const read = (name) => readFileSync(`cases/${group}/${name}`);
    return opened(read(file), choices, Object.fromEntries(companionFiles.map((name) => [name, read(name)])));
  };
  // Settings are the command line's business, and so are faults in them.
  for (const {
    file,
    set = {},
    args = [],
    info,
    measures = {},
    error,
    ask = 'steady(1)',
    tolerance = 1e-8,
  } of cases.filter((c) => !(c.error && c.set) && (c.error || c.measures || c.info))) {
    const option = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
    it(`${file} ${JSON.stringify(set)} ${args.join(' ')} ${error ? `refuses ${ask}` : (Object.keys(measures)[0] ?? 'info')}`, () => {
      const load = () => {
        const values = Object.entries(set).map(([name, value]) => [name, String(value)]);
        const { model } = open(file, { page: option('--page'), values });
        for (const [name, value] of Object.entries(set))
          model.parameters.find((parameter) => parameter.name === name).value = String(value);
        return model;
      };
      if (error) {
        const solve = () => solveAll(load(), [ask]);
        expect(solve).toThrow(ModelError);
        for (const pattern of error) expect(solve).toThrow(new RegExp(pattern, 'i'));
        return;
      }
      if (info) expect(analyse(load()).analysis.summary()).toMatchObject(info);
      solveAll(load(), Object.keys(measures), { method: option('--method') }).forEach((result, i) => {
        expectClose(result.value, Number(Object.values(measures)[i]), tolerance);
        expect(result.accurate).toBe(true);
      });
    });
  }

  for (const { file, ask, notes } of cases.filter((c) => c.notes && c.ask))
    it(`${file} explains ${ask}`, () => {
      const [{ note }] = solveAll(open(file).model, [ask]);
      for (const pattern of notes) expect(note).toMatch(new RegExp(pattern, 'i'));
    });

  for (const { file, prints } of cases.filter((c) => c.prints))
    it(`${file} prints its numbers`, () => {
      const output = [...new Interpreter().run(parseScript(readFileSync(`cases/${group}/${file}`, 'utf8')))];
      const values = output.flatMap(({ value }) => (value === undefined ? [] : [value]));
      expect(values).toHaveLength(prints.length);
      values.forEach((value, i) =>
        prints[i] === null ? expect(value).toBeNull() : expectClose(value, prints[i], 1e-8),
      );
    });

  for (const { file, simulate } of cases.filter((c) => c.simulate))
    it(`${file} simulates ${Object.keys(simulate)[0]}`, () => {
      const { model } = open(file);
      const { results, ending } = simulateAll(model, Object.keys(simulate), { precision: 0.02 });
      expect(ending).toBe('precision');
      results.forEach((result, i) => expectNear(result, Object.values(simulate)[i]));
    });
});

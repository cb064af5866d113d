/** The manual's examples run against the built library, which they import by its package name. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { expectClose } from '../testing/models';
import * as library from './index';

const { openSession, readModel, writeModel } = library;
const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
const component = async () => (await readModel(readFileSync('examples/one-component.sojourn.json'))).model;

it.each(examples.map((code, i) => [i + 1, code]))('prints what example %i of the manual says', (_, code) => {
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], { input: code, encoding: 'utf8' });
  const promised = [...code.matchAll(/^\/\/ (.*)/gm)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  expect(stdout.trim().split('\n'), stderr).toEqual(promised);
});

it('exports only what the manual promises', () =>
  expect(Object.keys(library).sort()).toEqual(['openSession', 'readModel', 'writeModel']));

it('has declarations that stand on their own', () => {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] };
  const program = ts.createProgram(['dist-library/index.d.ts'], options);
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  expect(program.getSourceFiles().filter(({ fileName }) => !fileName.includes('node_modules'))).toHaveLength(2);
});

it("solves the model's own measures, with their names", async () => {
  const [first] = await (await openSession(await component())).solve();
  expect(Object.keys(first).sort()).toEqual(['accurate', 'error', 'measure', 'method', 'name', 'value']);
  expect(first).toMatchObject({ name: 'Availability', measure: 'steady(up)', accurate: true });
});

it('leaves a session as it is when another is made from it, in any order of use', async () => {
  const session = (await openSession(await component())).withParameters({ λ: 1, μ: 1 });
  const others = [2, 3].map((μ) => session.withParameters({ μ }));
  const valueOf = async (each) => (await each.solve(['steady(up)']))[0].value;
  expectClose(await valueOf(others[1]), 3 / 4);
  expectClose(await valueOf(session), 1 / 2);
  expectClose(await valueOf(others[0]), 2 / 3);
  expectClose(await valueOf(others[1]), 3 / 4);
});

it('says which models a file holds, and reads the one that is named', async () => {
  const text = 'P = [0.5 0.5; 1 0]\nQ = [-1 1; 2 -2]';
  expect((await readModel(text)).notices[0]).toMatch(/2 models.*"P" and "Q"/);
  expect((await readModel(text, { page: 'Q' })).model.kind).toBe('ctmc');
});

it('passes on that a model is an approximation, and that a simulation ran out of time', async () => {
  const file = { ...JSON.parse((await writeModel(await component())).text), approximation: 'It stands in.' };
  const session = await openSession((await readModel(JSON.stringify(file))).model);
  expect((await session.solve())[0].approximation).toBe('It stands in.');
  expect((await session.simulate(['steady(up)'], { precision: 1e-9, seconds: 0.5 }))[0].note).toMatch(/0.5 s ran out/);
});

it('explains a wrong argument', async () => {
  const model = await component();
  const session = await openSession(model);
  await expect(readModel({ kind: 'ctmc' })).rejects.toThrow(/string or as bytes/);
  await expect(openSession({ model })).rejects.toThrow(/not a model/);
  await expect(openSession(model, { maxStates: 0 })).rejects.toThrow(/whole number/);
  await expect(writeModel(model, 'word')).rejects.toThrow(/no format "word"/);
  await expect(session.solve('steady(up)')).rejects.toThrow(/list of strings/);
  await expect(session.solve(['steady(up)'], { symbols: ['x'] })).rejects.toThrow(/no parameter "x"/);
  await expect(session.simulate(['steady(up)'], { precision: 0 })).rejects.toThrow(/above 0/);
  expect(() => session.withParameters({ rate: 1 })).toThrow(/no parameter "rate"/);
  await expect(readModel('examples/queue.sojourn.json')).rejects.toThrow(/looks like its name/);
  expect(() => session.withParameters(new Map([['λ', 1]]))).toThrow(/plain object/);
  expect(() => session.withParameters({ λ: '1' })).toThrow(/finite number/);
});

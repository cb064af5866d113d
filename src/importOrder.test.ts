import { ESLint } from 'eslint';
import { expect, it } from 'vitest';

const eslint = new ESLint();

async function objections(filePath, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.filter(({ ruleId }) => ruleId === 'sojourn/import-order').map(({ message }) => message);
}

it.each([
  "import { KINDS } from '../kinds/registry';",
  "import type { KINDS } from '../kinds/registry';",
  "export { KINDS } from '../kinds/registry';",
  "void import('../kinds/registry');",
  "export type Registry = typeof import('../kinds/registry');",
])('refuses %s in an earlier folder, and allows it in a later one', async (code) => {
  expect(await objections('src/model/measures/new.ts', code)).toEqual([
    expect.stringMatching(/cannot import from model\/kinds/),
  ]);
  expect(await objections('src/model/session/new.ts', code)).toEqual([]);
});

it("keeps a subfolder from its parent's files, and asks for the place of a new folder", async () => {
  expect(await objections('src/model/kinds/net/new.ts', "import '../registry';")).toHaveLength(1);
  expect(await objections('src/model/extras/new.ts', '')).toEqual([expect.stringMatching(/Give model\/extras/)]);
});

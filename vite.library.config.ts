import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { defineConfig, type Plugin } from 'vite';
import { kernels } from './scripts/kernels.js';

/** Writes the library's type declarations. Its two public files refer to no internal type, so each is translated alone. */
const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    for (const name of ['index', 'types']) {
      const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(`src/api/${name}.ts`, 'utf8'), {});
      for (const { messageText } of diagnostics) this.error(ts.flattenDiagnosticMessageText(messageText, '\n'));
      // Node's own resolution of modules needs the ending.
      this.emitFile({
        type: 'asset',
        fileName: `${name}.d.ts`,
        source: outputText.replaceAll("'./types'", "'./types.js'"),
      });
    }
  },
};

// Every dependency is bundled, and nothing of Node's or of a browser's is used, so the library runs in both.
export default defineConfig({
  publicDir: false,
  plugins: [kernels(), declarations],
  build: {
    lib: { entry: 'src/api/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist-library',
    target: 'es2023',
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { ineffectiveDynamicImport: false } },
  },
});

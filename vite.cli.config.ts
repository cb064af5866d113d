import { defineConfig } from 'vite';
import { kernels } from './scripts/kernels.js';

// Every dependency is bundled, so the installed package needs nothing else.
export default defineConfig({
  publicDir: false,
  plugins: [kernels()],
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist-cli',
    target: 'node20',
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { ineffectiveDynamicImport: false }, output: { entryFileNames: 'sojourn.js' } },
  },
});

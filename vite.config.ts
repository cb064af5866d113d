import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Relative addresses let the built app work under any path.
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // Plotly is one large chunk, loaded after the canvas.
  build: {
    chunkSizeWarningLimit: 1600,
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  test: { include: ['src/**/*.test.ts'], setupFiles: 'src/testing/setup.ts', testTimeout: 60_000 },
});

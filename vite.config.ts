import react from '@vitejs/plugin-react';
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { defineConfig } from 'vitest/config';
import { kernels } from './scripts/kernels.js';
import { otherLicences, workerLicences } from './scripts/licences.js';

// Only the build gets it, since the development server needs inline scripts. Plotly and Radix set inline styles.
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; font-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'";
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`),
};

export default defineConfig({
  // Relative addresses let the built app work under any path.
  base: './',
  plugins: [
    react(),
    kernels(),
    contentSecurityPolicy,
    otherLicences(),
    VitePWA({
      injectRegister: false,
      workbox: {
        globPatterns: ['**/*.{html,js,css,svg,woff2}'],
        clientsClaim: true,
        // The app is one page. Other pages under its folder belong to whoever published it.
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
      },
      manifest: {
        name: 'Sojourn',
        short_name: 'Sojourn',
        description: 'Markov models, solved as you draw.',
        theme_color: '#5650d6',
        background_color: '#ffffff',
        icons: [
          { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
          { src: 'icon.png', sizes: '512x512', type: 'image/png', purpose: 'any maskable' },
        ],
      },
    }),
  ],
  worker: {
    format: 'es',
    plugins: () => [kernels(), workerLicences()],
    // The study worker imports at once what a kind's definition loads late for the solver worker.
    rolldownOptions: { checks: { ineffectiveDynamicImport: false } },
  },
  // Plotly is one large chunk, loaded after the canvas.
  build: {
    chunkSizeWarningLimit: 1600,
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  test: {
    maxWorkers: '100%',
    setupFiles: 'src/testing/setup.ts',
    testTimeout: 60_000,
    projects: [
      // The model keeps no state between tests, so its files share their imports.
      { extends: true, test: { name: 'model', include: ['src/model/**/*.test.ts'], isolate: false } },
      { extends: true, test: { name: 'app', include: ['src/**/*.test.ts'], exclude: ['src/model/**'] } },
    ],
  },
});

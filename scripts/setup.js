// Installs and builds whatever is missing or out of date. It uses only Node, so it runs on a fresh clone.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = [
  'src',
  'scripts/kernels.js',
  'examples',
  'public',
  'index.html',
  'package.json',
  'vite.config.ts',
  'vite.cli.config.ts',
  'vite.library.config.ts',
];

const PRODUCTS = ['dist/index.html', 'dist-cli/sojourn.js', 'dist-library/index.js'];

function changedAt(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  return stats.isDirectory()
    ? Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))))
    : stats.mtimeMs;
}

const run = (command) => execSync(command, { stdio: 'inherit' });

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) run('npm ci --include=dev');
if (Math.min(...PRODUCTS.map(changedAt)) < Math.max(...SOURCES.map(changedAt))) run('npm run build');

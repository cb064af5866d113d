// Vite lists the licences of what the page bundles, but not of what a worker does.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function workerLicences() {
  return {
    name: 'worker-licences',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      const folders = chunks
        .flatMap(({ moduleIds }) => moduleIds)
        .flatMap((id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? []);
      const entries = [...new Set(folders)].sort().map((folder) => {
        const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
        const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
        return `## ${name} - ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
      });
      const { name } = chunks.find(({ isEntry }) => isEntry);
      this.emitFile({ type: 'asset', fileName: `licences-${name}.md`, source: `# Licences\n\n${entries.join('\n')}` });
    },
  };
}

// Vite lists the licences of the packages that the page bundles. These plug-ins list those that it misses.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The modules of Workbox that the service worker is built from. */
const WORKBOX = ['workbox-core', 'workbox-precaching', 'workbox-routing', 'workbox-strategies'];
const PLOTLY = 'node_modules/plotly.js-cartesian-dist-min/plotly-cartesian.min.js';

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `## ${name} - ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
}

const listOf = (name, entries) => ({
  type: 'asset',
  fileName: `licences-${name}.md`,
  source: `# Licences\n\n${entries.join('\n')}`,
});

export function workerLicences() {
  return {
    name: 'worker-licences',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      const folders = chunks
        .flatMap(({ moduleIds }) => moduleIds)
        .flatMap((id) => /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id.replaceAll('\\', '/'))?.[0] ?? []);
      const { name } = chunks.find(({ isEntry }) => isEntry);
      this.emitFile(listOf(name, [...new Set(folders)].sort().map(licenceOf)));
    },
  };
}

/** The service worker is built apart. Plotly comes bundled with its own libraries, whose notices our minifier drops. */
export function otherLicences() {
  return {
    name: 'other-licences',
    generateBundle() {
      this.emitFile(
        listOf(
          'service-worker',
          WORKBOX.map((name) => licenceOf(join('node_modules', name))),
        ),
      );
      const notices = /\/\*! Bundled license information:([^]*?)\*\//.exec(readFileSync(PLOTLY, 'utf8'));
      if (!notices) this.error("Plotly's bundle no longer ends with the notices of its libraries.");
      this.emitFile(listOf('plotly', [`## The libraries inside Plotly's bundle\n\n\`\`\`${notices[1]}\`\`\`\n`]));
    },
  };
}

// Compiles `x.as.ts?kernel`, which is AssemblyScript, to a module whose default export is WebAssembly in Base64.
import { relative } from 'node:path';

const SUFFIX = '?kernel';
const FLAGS = ['-O3', '--enable', 'simd', '--importMemory', '--runtime', 'stub', '--noAssert', '--outFile', 'out.wasm'];

/** @returns {import('vite').Plugin} */
export function kernels() {
  return {
    name: 'kernels',
    enforce: 'pre',
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const path = id.slice(0, -SUFFIX.length);
      this.addWatchFile(path);
      const { main } = await import('assemblyscript/asc');
      let binary;
      const { error, stderr } = await main([relative('.', path), ...FLAGS], {
        writeFile: (_, contents) => void (binary = contents),
      });
      if (error) this.error(stderr.toString());
      return `export default '${Buffer.from(binary).toString('base64')}';`;
    },
  };
}

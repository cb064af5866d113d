import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { ModelError } from '../model/base/problem';

/** Fixed, because the browser keeps the user's work under the address that it was made at. */
export const DEFAULT_PORT = 4747;
const HOST = '127.0.0.1';

export async function serve({ port, open }: { port: number; open: boolean }): Promise<void> {
  const app = fileURLToPath(new URL('../dist', import.meta.url));
  if (!existsSync(app)) throw new ModelError('The app is not built. Run "npm run build".');
  const files = sirv(app, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // A server may answer a range with the whole file. The app asks for none, and sirv fails on one that runs backwards.
    delete request.headers.range;
    try {
      files(request, response);
    } catch {
      response.writeHead(400).end();
    }
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code }: NodeJS.ErrnoException) => {
      const cause =
        code === 'EADDRINUSE' ? `it is in use. If Sojourn is already running, it is at http://${HOST}:${port}/` : code;
      reject(
        new ModelError(
          `Cannot serve on port ${port}: ${cause}. Choose another with --port; the browser keeps saved work apart for each port.`,
        ),
      );
    });
    server.listen(port, HOST, resolve);
  });
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
  console.log(`Sojourn is at ${address}\nPress Ctrl+C to stop.`);
  if (!open) return;
  const failed = (): void => console.log('No browser could be opened. Open that address in yours.');
  const { default: launch } = await import('open');
  await launch(address).then((browser) => browser.once('error', failed), failed);
}

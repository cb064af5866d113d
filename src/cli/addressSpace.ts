import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const FLAG = '--disable-wasm-trap-handler';

function isAddressSpaceLimited(): boolean {
  try {
    return /^Max address space\s+\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    return false;
  }
}

/**
 * Node reserves 10 GB of addresses for each WebAssembly memory, which `ulimit -v` on a shared server forbids. With a flag
 * it checks bounds instead, a little more slowly. This runs the command again with that flag, and then exits.
 */
export function restartIfAddressSpaceIsLimited(): void {
  if (process.execArgv.includes(FLAG) || !isAddressSpaceLimited() || !process.allowedNodeEnvironmentFlags.has(FLAG))
    return;
  const command = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  process.exit(spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1);
}

// Runs the parts that are named, or all. docs/performance.md says how to read the output.
import { cpus } from 'node:os';
import { algebra } from './algebra.js';
import { inBrowser } from './browser.js';
import { stiff } from './commandLine.js';
import { delays } from './delays.js';
import { formats } from './formats.js';
import { freezes } from './freezes.js';
import { growth, peers } from './scale.js';
import { systems } from './systems.js';
import { unbounded } from './unbounded.js';

const PARTS = { peers, growth, stiff, delays, unbounded, systems, formats, algebra, browser: inBrowser, freezes };
const named = process.argv.slice(2);
if (named.some((name) => !Object.hasOwn(PARTS, name)))
  throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) await PARTS[name]();

#!/usr/bin/env node
import { Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { LIMITS } from '../model/base/limits';
import { formatCount } from '../model/base/numbers';
import { ModelError } from '../model/base/problem';
import { asModelError } from '../model/session/faults';
import { METHODS } from '../model/solvers/core/solution';
import { restartIfAddressSpaceIsLimited } from './addressSpace';
import { convert } from './convert';
import { info } from './info';
import { progress } from './progress';
import { run } from './run';
import { DEFAULT_PORT, serve } from './serve';
import { solve } from './solve';
import { sweep } from './sweep';
import { warn } from './terminal';

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${formatCount(most)}.`);
  };
}

function positive(most: number): (text: string) => number {
  return (text) => {
    const value = Number(text.replace(',', '.').replace(/%$/, '')) / (text.endsWith('%') ? 100 : 1);
    if (value > 0 && value <= most) return value;
    throw new InvalidArgumentError(`It must be a number above 0 and at most ${formatCount(most)}.`);
  };
}

const program = new Command('sojourn')
  .description('Draw and solve Markov chains and stochastic Petri nets. Without a command, serves the app.')
  .version(version)
  .enablePositionalOptions()
  .option(
    '--port <number>',
    'the port to serve on; the browser keeps your work by port',
    wholeNumber(0, 65535),
    DEFAULT_PORT,
  )
  .option('--no-open', 'do not open a browser')
  .allowExcessArguments()
  .action((options, { args: [stray] }: Command) => {
    if (stray !== undefined)
      throw new ModelError(
        `There is no command "${stray}". The commands are solve, simulate, info, sweep, convert and run; see sojourn --help.`,
      );
    return serve(options);
  });

const fileCommand = (name: string, description: string): Command =>
  program
    .command(name)
    .description(description)
    .argument('<file>', 'a model: from Sojourn, GreatSPN, PIPE, PRISM or SHARPE, PNML, or a matrix')
    .allowExcessArguments(false)
    .option('--set <name=value>', 'give a parameter another value (repeatable)', collect)
    .option('--page <name>', 'which model of a file that holds several')
    .option('--transpose', 'read a matrix with its "from" states along the top')
    .option('--counts', 'read a matrix as counts of transitions, and estimate a DTMC from them')
    .addOption(new Option('--as <kind>', 'read bare numbers as rates or as probabilities').choices(['ctmc', 'dtmc']));

const modelCommand = (name: string, description: string): Command =>
  fileCommand(name, description).option(
    '--max-states <number>',
    'stop at this many states',
    wholeNumber(1, LIMITS.states),
    LIMITS.statesOnCommandLine,
  );

const measureOption = (): Option =>
  new Option('--measure <expression>', 'a measure, such as "steady(up)" (repeatable)').argParser(collect);
const stagesOption = (): Option =>
  new Option('--stages <number>', 'approximate each general delay by so many exponential stages').argParser(
    wholeNumber(1, LIMITS.stages),
  );

const measuring = (name: string, description: string): Command =>
  modelCommand(name, description)
    .addOption(measureOption())
    .addOption(new Option('--method <name>', 'use this method wherever it applies').choices(METHODS));

/** Every command takes it, though some print the same with it. */
const idleJson = (): Option => new Option('--json').hideHelp();

measuring('solve', "solve measures: the ones given, or else the file's own")
  .addOption(stagesOption())
  .option('--exact', 'add each value as a fraction')
  .option('--symbolic <names>', 'add each value as a formula in these parameters, parted by commas')
  .option('--json', 'print JSON')
  .action(solve);
fileCommand('simulate', 'estimate measures by simulation, with 95% confidence intervals')
  .addOption(measureOption())
  .option('--seed <number>', 'the same seed gives the same run', wholeNumber(0, 2 ** 32 - 1), 1)
  .option('--precision <share>', 'stop when every interval is within this share of its value', positive(1), 0.01)
  .option('--seconds <number>', 'stop after this time', positive(1e7), 30)
  .option(
    '--firings <number>',
    'stop after this many firings, to repeat a run that ran out of time',
    wholeNumber(1, 1e15),
  )
  .option('--json', 'print JSON')
  .action(async (path, options) => (await import('./simulate')).simulate(path, options));
measuring('sweep', "print measures against a parameter as CSV; without --vary, the file's first sweep")
  .option('--vary <name=values>', 'FROM:TO, FROM:TO:STEP, FROM:TO:log or a list; twice for two parameters', collect)
  .addOption(stagesOption())
  .addOption(idleJson())
  .action(sweep);
modelCommand('info', 'count and classify the states')
  .addOption(stagesOption())
  .option('--json', 'print JSON')
  .action(info);
modelCommand('convert', 'write the model in another format')
  .argument('<output>', 'the file to write; its ending chooses the format, as in model.prism')
  .addOption(stagesOption())
  .addOption(idleJson())
  .action(convert);
program
  .command('run')
  .description('run a SHARPE script')
  .argument('<script>', 'the script')
  .allowExcessArguments(false)
  .option('--json', 'print JSON')
  .action(run);

restartIfAddressSpaceIsLimited();
try {
  await program.parseAsync();
} catch (error) {
  const fault = asModelError(error, 'The model', progress.states);
  if (!(fault instanceof ModelError)) throw fault;
  warn(fault.message + (fault.problems[0].simulable ? ' See sojourn simulate.' : ''));
  process.exitCode = 1;
}

/** Two ways to solve an exported PRISM model: PRISM itself, and a plain reading of the text for machines without it. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createContext, runInContext } from 'node:vm';

export interface Answers {
  states: number;
  /** Each reward structure's mean at the time. */
  at: number[];
}

const rewardNames = (text) => [...text.matchAll(/^rewards "(\w+)"/gm)].map(([, name]) => name);
const weightOf = (text) => /filter\(sum, (\w+) \*/.exec(text)?.[1];

export function runPrism(text: string, time: number, engine: string): Answers {
  const folder = mkdtempSync(join(tmpdir(), 'sojourn-prism-'));
  const weight = weightOf(text);
  const queries = rewardNames(text)
    .map((name) => `R{"${name}"}=? [ I=${time} ]`)
    .map((query) => (weight ? `filter(sum, ${weight} * (${query}), "init")` : query));
  try {
    writeFileSync(join(folder, 'model.prism'), text);
    const flags = ['-pf', queries.join(';'), engine, '-epsilon', '1e-9'];
    const output = execFileSync(process.env.PRISM, [join(folder, 'model.prism'), ...flags], { encoding: 'utf8' });
    if (output.includes('Error')) throw new Error(output);
    return {
      states: Number(/States: +(\d+)/.exec(output)[1]),
      at: [...output.matchAll(/^Result: (\S+)/gm)].map(([, value]) => Number(value)),
    };
  } catch (error) {
    throw new Error(`${error.stdout ?? error.message}\n${text}`, { cause: error });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Splits at an operator that stands outside all brackets. */
function split(text, operator) {
  const parts = [];
  let [depth, start] = [0, 0];
  for (let i = 0; i < text.length; i++) {
    depth += text[i] === '(' ? 1 : text[i] === ')' ? -1 : 0;
    if (depth > 0 || !text.startsWith(operator, i)) continue;
    parts.push(text.slice(start, i));
    start = i + operator.length;
  }
  return [...parts, text.slice(start)];
}

/** Reads just the part of the language that is exported, checks ranges but not types, and sums a Taylor series. */
export function readPrism(text: string, time: number): Answers {
  const { min, max, floor, ceil, round, pow } = Math;
  const names = createContext({ min, max, floor, ceil, round, pow, log: (x, base) => Math.log(x) / Math.log(base) });
  const compiled = new Map();
  const value = (source) => {
    const script = source.replace(/(?<![<>!])=/g, '==').replace(/[&|]/g, '$&$&');
    if (!compiled.has(source)) compiled.set(source, runInContext(`() => (${script})`, names));
    return compiled.get(source)();
  };
  const all = (pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  for (const [name, source] of all(/^const \w+ (\w+) = (.*);$/gm)) names[name] = value(source);
  for (const [name, source] of all(/^formula (\w+) = (.*);$/gm))
    Object.defineProperty(names, name, { get: () => value(source) });
  const variables = all(/^ {2}(\w+) : (?:\[0\.\.(.*)\]|int)(?: init (.*))?;$/gm).filter(([name]) => name !== 'true');
  const commands = all(/^ {2}\[\w*\] (.*) -> (.*);$/gm);
  const enter = (state) => variables.forEach(([name], v) => (names[name] = state[v]));

  const [[initial] = []] = all(/^init (.*) endinit$/gm);
  const states = initial
    ? split(initial, ' | ').map((one) => split(one, ' & ').map((equation) => value(equation.split(' = ')[1])))
    : [variables.map(([, , start]) => value(start))];
  let x = states.map((state) => (enter(state), initial ? value(weightOf(text)) : 1));
  const numbers = new Map(states.map((state, i) => [state.join(), i]));
  const arcs = [];
  for (const [from, state] of states.entries()) {
    enter(state);
    for (const [name, top] of variables)
      if (!Number.isInteger(names[name]) || names[name] < 0 || (top && names[name] > value(top)))
        throw new Error(`${name} is out of range`);
    for (const [, right] of commands.filter(([guard]) => value(guard))) {
      for (const update of right.includes("'") && split(right, ' : ').length > 2 ? split(right, ' + ') : [right]) {
        const [rate, changes] = update === 'true' ? ['1', update] : split(update, ' : ');
        const next = [...state];
        for (const change of changes === 'true' ? [] : split(changes, '&')) {
          const [, name, source] = /^ ?\((\w+)' ?= ?(.*)\) ?$/.exec(change);
          next[variables.findIndex(([other]) => other === name)] = value(source);
        }
        if (value(rate) === 0) continue;
        if (!numbers.has(next.join())) numbers.set(next.join(), states.push(next) - 1);
        arcs.push([from, numbers.get(next.join()), value(rate)]);
      }
    }
  }

  x = states.map((_, i) => x[i] ?? 0);
  const derivative = (vector) => {
    const change = vector.map(() => 0);
    for (const [from, to, rate] of arcs) {
      change[from] -= vector[from] * rate;
      change[to] += vector[from] * rate;
    }
    return change;
  };
  const exits = states.map(() => 0);
  for (const [from, , rate] of arcs) exits[from] += rate;
  const discrete = /^dtmc$/m.test(text);
  const steps = discrete ? time : ceil(time * max(...exits));
  for (let step = 0; step < steps; step++) {
    for (let k = 1, term = x; k <= (discrete ? 1 : 25); k++) {
      term = derivative(term).map((entry) => (entry * time) / steps / k);
      x = x.map((entry, i) => entry + term[i]);
    }
  }
  const at = all(/^rewards "\w+"\n([^]*?)\nendrewards/gm).map(([body]) => {
    const items = body.split('\n').map((line) => split(line.slice(0, -1), ' : '));
    return states.reduce((sum, state, i) => {
      enter(state);
      return items.reduce((more, [guard, amount]) => more + (value(guard) ? x[i] * value(amount) : 0), sum);
    }, 0);
  });
  return { states: states.length, at };
}

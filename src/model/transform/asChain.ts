/** A model of any other kind as a CTMC, with the same measures. */
import { PLAIN, printRatio } from '../algebra/print';
import type { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import type { Model } from '../document/model';
import { exactNetSpace } from '../kinds/net/exactSpace';
import { ExactScope, ratioOf } from '../exact/scope';
import { parse } from '../expression/parse';
import { rewritten } from '../expression/rewrite';
import { UP, type Scope } from '../scope/scope';
import { passingSite } from '../scope/expressionField';
import { spell } from '../expression/tokenize';
import { namesBehind, textsWith } from '../scope/uses';
import { chainFrom } from '../kinds/chain/draft';
import { flatChain, type FlatChain } from './flatChain';
import { UniqueNames } from '../formats/common/reading';
import { LIMITS } from '../base/limits';
import { rewardVector } from '../measures/rewards';
import { ModelError, ProblemList } from '../base/problem';
import type { Progress } from '../solvers/core/solution';
import type { MarkingGraph } from '../statespace/stateSpace';
import { decimal, formatCount } from '../base/numbers';
import { directOf, markovScope, markovText } from '../measures/specializedSolver';
import { builtIn, parametersBehind, withFixed } from './fixedParameters';

const MOST_STATES = 2_000;
/** The search ends here, so that a model far past the limit is refused at once. */
const MOST_MARKINGS = 200_000;

/** What a chain holds, as text. Whatever is 0 is left out. */
interface Texts {
  rows: [to: number, rate: string][][];
  initial: [state: number, share: string][];
  /** For each of the expressions that were asked for. */
  tables: [state: number, amount: string][][];
}

function inNumbers({ labels, row, initial }: FlatChain, vectors: Float64Array[]): Texts {
  const entries = (vector: Float64Array): [number, string][] =>
    [...vector].flatMap((value, i) => (value === 0 ? [] : [[i, decimal(value)]]));
  return {
    rows: labels.map((_, from) => row(from).map(([to, rate]) => [to, decimal(rate)])),
    initial: entries(initial),
    tables: vectors.map(entries),
  };
}

/** Nothing if they are not rational in the symbols. */
function inSymbols(net: Scope, { analysis }: FlatChain, expressions: string[], symbols: string[]): Texts | undefined {
  const { graph, size, vanishing } = analysis.space;
  if (symbols.length === 0 || symbols.length > LIMITS.symbols || size + vanishing > LIMITS.exactMarkings)
    return undefined;
  const textOf = (ratio: Ratio): string => (ratio.fraction ? decimal(ratio.approximately()) : printRatio(ratio, PLAIN));
  const entries = (all: Iterable<[number, Ratio]>): [number, string][] =>
    [...all].flatMap(([i, ratio]) => (ratio.isZero ? [] : [[i, textOf(ratio)]]));
  try {
    const exact = new ExactScope(net, { symbols, rounding: true });
    const { chain, situation } = exactNetSpace(exact, graph as MarkingGraph, size);
    return {
      rows: chain.rows.map(entries),
      initial: entries(chain.initial.entries()),
      tables: expressions
        .map((text) => parse(text))
        .map((parsed) => entries(chain.rows.map((_, i) => [i, ratioOf(exact.value(parsed, situation(i)))]))),
    };
  } catch (error) {
    if (error instanceof AlgebraError) return undefined;
    throw error;
  }
}

function flatChainOf(net: Scope, maxStates: number): FlatChain {
  const monitor = ({ count = 0 }: Progress): void => {
    if (count > MOST_MARKINGS)
      throw new ModelError(`A CTMC is written for up to ${formatCount(MOST_STATES)} states, and this model has more.`);
  };
  return flatChain(net, { maxStates, monitor }, 'A CTMC', MOST_STATES);
}

/** Whatever its measures look at becomes a reward with a table. */
export function asChain(scope: Scope, maxStates: number): Model {
  const { model } = scope;
  directOf(scope)?.checkChain();
  const net = markovScope(scope);
  const flat = flatChainOf(net, maxStates);
  const states = flat.labels.map((label) => label.slice(1, -1) || '∅');

  const names = new UniqueNames(new Set(model.parameters.map(({ name }) => name)));
  const rewards = new Map<string, { name: string; value: string; vector: Float64Array }>();
  function tabled(text: string, wanted: string): string | undefined {
    const value = markovText(scope, text);
    const site = passingSite(net.model, value);
    const vector = !rewards.has(text) && new ProblemList().attempt(() => rewardVector(net, flat.analysis, site));
    if (vector) rewards.set(text, { name: names.take(wanted), value, vector });
    return rewards.has(text) ? spell(rewards.get(text)?.name ?? '') : undefined;
  }
  for (const name of [UP, ...model.rewards.map((reward) => reward.name)])
    if (net.definitions.get(name)?.element.type === 'reward') tabled(spell(name), name);
  const measures = model.measures.map(({ name, value }) => ({
    name,
    value: rewritten(value, (reference) => {
      const text = value.slice(reference.start, reference.end);
      return reference.type === 'tokens'
        ? tabled(text, reference.place.name)
        : reference.type === 'rate'
          ? tabled(text, `${reference.names[0].name}_throughput`)
          : undefined;
    }),
  }));

  const tables = [...rewards.values()];
  const expressions = tables.map(({ value }) => value);
  const used = parametersBehind(net, [...textsWith(net.model, 'speed', 'count', 'guard'), ...expressions]);
  const shaping = namesBehind(net.model, net.definitions, 'count', 'guard');
  const symbolic = inSymbols(
    net,
    flat,
    expressions,
    used.filter((name) => !shaping.has(name)),
  );
  const texts =
    symbolic ??
    inNumbers(
      flat,
      tables.map(({ vector }) => vector),
    );
  const fixed = new Set([...builtIn(scope), ...used.filter((name) => !symbolic || shaping.has(name))]);

  const { title, timeUnit, dependability } = model;
  const chain = chainFrom('ctmc', {
    states,
    entries: texts.rows.flatMap((row, from) => row.map(([to, text]) => ({ from, to, text }))),
    initial: new Map(texts.initial),
    fields: {
      title,
      timeUnit,
      dependability: { time: dependability.time },
      measures,
      rewards: tables.map(({ name }, r) => ({
        name,
        states: Object.fromEntries(texts.tables[r].map(([i, amount]) => [states[i], amount])),
      })),
      parameters: model.parameters.map(({ name, value }) => ({ name, value })),
    },
  });
  return withFixed(chain, scope, [...fixed]);
}

/** A model of any other kind as a Markov chain, with the same parameters, rewards and measures. */
import { PLAIN, printRatio } from '../algebra/print';
import type { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { listed, quoted } from '../base/notation';
import { decimal, formatCount } from '../base/numbers';
import { ModelError, ProblemList } from '../base/problem';
import { UniqueNames } from '../base/uniqueNames';
import { quantityFields, readField } from '../document/elements';
import { isDiscrete, type Measure, type Model } from '../document/model';
import { ExactScope, ratioOf } from '../exact/scope';
import { parse } from '../expression/parse';
import { rewritten } from '../expression/rewrite';
import { walk } from '../expression/syntax';
import { spell } from '../expression/tokenize';
import { chainFrom } from '../kinds/chain/draft';
import { exactNetSpace } from '../kinds/net/exactSpace';
import { definitionOf } from '../kinds/registry';
import { DISTRIBUTIONS } from '../measures/calls';
import { checkMeasure } from '../measures/measureSet';
import { countsFirings, rewardVector } from '../measures/rewards';
import { adHocField } from '../scope/expressionField';
import { UP, type Scope } from '../scope/scope';
import { namesBehind, textsWith } from '../scope/uses';
import { builtInParameters, parametersBehind } from '../session/builtInParameters';
import type { Session } from '../session/session';
import { withFixed } from './fixedParameters';
import { flatChain, type FlatChain } from './flatChain';

/** The search ends here, so that a model far past the limit is refused at once. */
const MAX_MARKINGS = 200_000;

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
  if (
    graph?.stepped ||
    symbols.length === 0 ||
    symbols.length > LIMITS.symbols ||
    size + vanishing > LIMITS.exactMarkings
  )
    return undefined;
  const textOf = (ratio: Ratio): string => (ratio.fraction ? decimal(ratio.approximately()) : printRatio(ratio, PLAIN));
  const entries = (all: Iterable<[number, Ratio]>): [number, string][] =>
    [...all].flatMap(([i, ratio]) => (ratio.isZero ? [] : [[i, textOf(ratio)]]));
  try {
    const exact = new ExactScope(net, { symbols, rounding: true });
    const { chain, situation } = exactNetSpace(exact, analysis.space);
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

function flatChainOf(session: Session, format: string): FlatChain {
  const sizeGuard = (markings: number): void => {
    if (markings > MAX_MARKINGS)
      throw new ModelError(
        `${format} is written for up to ${formatCount(LIMITS.convertedStates)} states, and this model has more.`,
      );
  };
  return flatChain(session.withOptions({ sizeGuard }), format, LIMITS.convertedStates);
}

/** The chain has no vanishing markings, and it earns over time what firings earned, which keeps only the mean. */
function keepsItsMeaning(scope: Scope, measure: Measure, hasVanishing: boolean): boolean {
  if (!new ProblemList().attempt(() => checkMeasure(scope, measure))) return false;
  const field = adHocField(scope.model, measure.value);
  let keeps = true;
  walk(parse(field.text), (part) => {
    if (part.type !== 'call') return;
    if (
      part.name === 'passes' ? hasVanishing : DISTRIBUTIONS.has(part.name) && countsFirings(scope, field, part.args[0])
    )
      keeps = false;
  });
  return keeps;
}

/** Whatever the model's measures look at becomes a reward with a table. */
export function asChain(session: Session): Model {
  const { model, scope } = session;
  const kind = isDiscrete(model) ? 'dtmc' : 'ctmc';
  session.specializedSolver()?.checkChain();
  const { scope: net, text: inNet } = session.markovModel();
  const flat = flatChainOf(session, `A ${kind.toUpperCase()}`);
  const states = flat.labels.map((label) => label.slice(1, -1) || '∅');

  const names = new UniqueNames(new Set(model.parameters.map(({ name }) => name)));
  const rewards = new Map<string, { name: string; value: string; vector: Float64Array }>();
  function tabled(text: string, wanted: string): string | undefined {
    const value = inNet(text);
    const expressionField = adHocField(net.model, value);
    const vector =
      !rewards.has(text) && new ProblemList().attempt(() => rewardVector(net, flat.analysis, expressionField));
    if (vector) rewards.set(text, { name: names.take(wanted), value, vector });
    return rewards.has(text) ? spell(rewards.get(text)?.name ?? '') : undefined;
  }
  for (const name of [UP, ...model.rewards.map((reward) => reward.name)])
    if (net.definitions.get(name)?.element.type === 'reward') tabled(spell(name), name);
  const inChain = (expression: string): string =>
    rewritten(expression, (reference) => {
      const text = expression.slice(reference.start, reference.end);
      if (reference.type === 'tokens') return tabled(text, reference.place.name);
      return reference.type === 'rate' ? tabled(text, `${reference.names[0].name}_throughput`) : undefined;
    });
  const kept = model.measures.filter((measure) => keepsItsMeaning(scope, measure, flat.analysis.space.vanishing > 0));
  const leftOut = model.measures.flatMap((measure) =>
    kept.includes(measure) ? [] : quoted(measure.name || measure.value),
  );
  const measures = kept.map(({ name, value }) => ({ name, value: inChain(value) }));
  const dependability = Object.fromEntries(
    quantityFields(model.dependability).map((field) => [field, inChain(readField(model.dependability, field))]),
  );

  const tables = [...rewards.values()];
  const expressions = tables.map(({ value }) => value);
  const used = parametersBehind(net, [...textsWith(net.model, 'rate', 'count', 'guard'), ...expressions]);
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
  const fixed = new Set([...builtInParameters(session), ...used.filter((name) => !symbolic || shaping.has(name))]);

  const { title, timeUnit, approximation } = model;
  const chain = chainFrom(kind, {
    states,
    entries: texts.rows.flatMap((row, from) => row.map(([to, text]) => ({ from, to, text }))),
    initial: new Map(texts.initial),
    fields: {
      title: `${title || definitionOf(model).label} as a ${kind.toUpperCase()}`,
      description: leftOut.length > 0 ? `This chain cannot answer ${listed(leftOut)}, so that is left out.` : '',
      timeUnit,
      approximation,
      dependability,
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

/** A model of any other kind as a CTMC that can be drawn, with the same measures. */
import type { Model } from '../document/model';
import { parse } from '../expression/parse';
import { rewritten } from '../expression/rewrite';
import type { Scope } from '../expression/scope';
import { Site } from '../expression/site';
import { spell } from '../expression/tokenize';
import { chainFrom } from '../formats/chainDraft';
import { flatChain } from '../formats/flatChain';
import { UniqueNames } from '../formats/reading';
import { rewardVector } from '../measures/rewards';
import { ProblemList } from '../problem';
import type { GenerateOptions } from '../statespace/stateSpace';
import { directOf, markovScope, markovText } from './direct';

const MOST_STATES = 300;

/** Whatever its measures look at becomes a reward with a table. Rates are in numbers. */
export function asChain(scope: Scope, options: GenerateOptions): Model {
  const { model } = scope;
  directOf(scope)?.checkChain();
  const net = markovScope(scope);
  const { analysis, labels, initial, row } = flatChain(net, options, 'A CTMC to draw', MOST_STATES);
  const states = labels.map((label) => label.slice(1, -1) || '∅');
  const names = new UniqueNames(new Set(model.parameters.map(({ name }) => name)));
  const rewards = new Map<string, { name: string; states: Record<string, number> }>();
  function tabled(text: string, wanted: string): string | undefined {
    const site = new Site(
      net.model,
      { type: 'measure', id: '', name: '', value: markovText(scope, text) },
      'value',
      'expression',
    );
    const vector = rewards.has(text)
      ? undefined
      : new ProblemList().attempt(() => rewardVector(net, analysis, site, parse(site.text)));
    if (vector)
      rewards.set(text, {
        name: names.take(wanted),
        states: Object.fromEntries(states.flatMap((state, i) => (vector[i] === 0 ? [] : [[state, vector[i]]]))),
      });
    return rewards.has(text) ? spell(rewards.get(text)?.name ?? '') : undefined;
  }
  for (const name of ['up', ...model.rewards.map((reward) => reward.name)])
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
  const { title, timeUnit } = model;
  return chainFrom('ctmc', {
    states,
    entries: states.flatMap((_, from) =>
      row(from).map(([to, value]) => ({ from, to, value, text: String(Number(value.toPrecision(15))) })),
    ),
    initial: new Map([...initial].flatMap((share, i) => (share > 0 ? [[i, String(share)]] : []))),
    fields: {
      title,
      timeUnit,
      measures,
      rewards: [...rewards.values()],
      parameters: model.parameters.map(({ name, value }) => ({ name, value })),
    },
  });
}

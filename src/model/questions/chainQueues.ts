/** A continuous-time chain as a queue. An arc is an arrival if the number of jobs rises along it. */
import { counted } from '../base/numbers';
import type { Arc } from '../document/model';
import { bracketed } from '../expression/conditions';
import { spell, tokenize } from '../expression/tokenize';
import type { Facts } from './facts';
import { flowAlong } from './flow';
import type { Phrase } from './phrase';
import { withServers, type Queue } from './queue';

const NAME_OF_A_COUNT = /^(n|l|q|num.*|.*(jobs|customers|packets|calls|queue|length|present|system).*)$/i;

/** The number of servers c, if every state with n jobs is left downwards at the rate min(n, c)·μ. */
function serversOf(facts: Facts, counts: Map<string, number>, departures: Arc[]): string | undefined {
  // Rates such as μ and μ + θ can have the values of two servers by chance.
  const namesIn = ({ value }: Arc): string =>
    tokenize(value)
      .flatMap(({ type, text }) => (type === 'word' ? text : []))
      .sort()
      .join();
  if (new Set(departures.map(namesIn)).size > 1) return undefined;
  const rates = new Map([...counts.keys()].map((id) => [id, 0]));
  for (const { from, value } of departures) rates.set(from, (rates.get(from) ?? 0) + (facts.constant(value) ?? NaN));
  const mu = [...rates].find(([id]) => counts.get(id) === 1)?.[1] ?? NaN;
  const fits = (servers = NaN): boolean =>
    [...counts].every(([id, n]) => Math.abs((rates.get(id) ?? 0) / mu - Math.min(n, servers)) < 1e-9);
  // A parameter in the rates is kept, so that the measure follows its slider.
  const written = /min\(\d+, *([\p{L}\p{N}_]+)\)/u.exec(departures[0]?.value ?? '')?.[1];
  if (written && fits(facts.constant(written))) return written;
  const servers = Math.round(Math.max(...rates.values()) / mu);
  return fits(servers) ? String(servers) : undefined;
}

function queueOf(facts: Facts, name: string, jobs: Phrase, values: number[] | undefined): Queue[] {
  if (!values?.every(Number.isInteger) || Math.min(...values) !== 0) return [];
  const { model, states } = facts;
  const counts = new Map(states.map(({ id }, i) => [id, values[i]]));
  const rise = ({ from, to }: Arc): number => (counts.get(to) ?? 0) - (counts.get(from) ?? 0);
  const arriving = model.arcs.filter((arc) => rise(arc) > 0);
  const departing = model.arcs.filter((arc) => rise(arc) < 0);
  if (arriving.length === 0 || departing.length === 0) return [];
  const sizes = [...new Set(arriving.map(rise))];
  const flows = sizes.map((size) => {
    const batch = arriving.filter((arc) => rise(arc) === size);
    const { text, arcNames } = flowAlong(model, batch, size === 1 ? 'arrive' : `arrive_${size}`);
    return { text: size === 1 ? text : `${size}*${bracketed(text)}`, arcNames };
  });
  const servers = departing.every((arc) => rise(arc) === -1) ? serversOf(facts, counts, departing) : undefined;
  const admitting = new Set(arriving.map(({ from }) => from));
  const most = Math.max(...values);
  // Arrivals see the long-run probabilities only if they come singly, and at one rate in every state that has room.
  const isPoisson =
    arriving.length === admitting.size &&
    states.every(({ id }, i) => admitting.has(id) || values[i] === most) &&
    arriving.every((arc) => rise(arc) === 1 && arc.value.trim() === arriving[0].value.trim());
  const full = isPoisson ? facts.statesWhere(({ id }) => !admitting.has(id)) : undefined;
  const arrivals = {
    text: flows.map(({ text }) => text).join(' + '),
    words: `the flow along ${counted(arriving.length, 'arrival arc')}`,
    arcNames: Object.assign({}, ...flows.map(({ arcNames }) => arcNames)),
  };
  const loss = full && { text: `steady(${full.text})`, words: `an arrival finds that ${full.words}` };
  return [{ name, jobs, arrivals, loss, ...(servers && withServers(bracketed(jobs.text), servers)) }];
}

/**
 * A discrete-time chain has none, because a step in which one job comes and another goes looks like a step with neither.
 * @param everyReward also takes the rewards whose names do not say that they count jobs.
 */
export function chainQueues(facts: Facts, everyReward: boolean): Queue[] {
  if (facts.isDiscrete || facts.absorbing.length > 0 || facts.states.length === 0) return [];
  const byReward = facts.model.rewards
    .filter(({ name }) => everyReward || NAME_OF_A_COUNT.test(name))
    .flatMap(({ name }) => queueOf(facts, name, { text: spell(name), words: name }, facts.inEachState(spell(name))));
  const number = byReward.length > 0 ? undefined : facts.stateNumber();
  return number
    ? queueOf(facts, '', { ...number, words: 'the number of jobs (the number of the state)' }, facts.numbers)
    : byReward;
}

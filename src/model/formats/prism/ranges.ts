import { listed, quoted } from '../../base/notation';
import type { Net } from '../../kinds/net/compile';
import { NetSystem } from '../../kinds/net/firing';
import { minimalInvariants } from '../../kinds/net/invariants';
import { explore } from '../../statespace/explore';
import type { GenerateOptions } from '../../statespace/stateSpace';
import { ExplorationError } from '../../statespace/transitionSystem';
import type { Program } from './program';
import { arithmetic, asInt, call, literal, ONE, total, ZERO, type Term } from './terms';
import type { Count, Wiring } from './wiring';

const MAX_INVARIANT_ENTRIES = 1e6;

const isLiteral = ({ term }: Count): boolean => /^\d+$/.test(term.text);

/** By a weighted sum of tokens that no firing changes. Only places whose arcs are plain numbers take part. */
function byInvariants({ places, initial }: Net, wirings: Wiring[], start: Term[]): (Term | undefined)[] {
  const bounds: (Term | undefined)[] = [];
  if (places.length * (places.length + wirings.length) > MAX_INVARIANT_ENTRIES) return bounds;
  const incidence = places.map(() => wirings.map(() => 0));
  wirings.forEach(({ effects }, t) => {
    for (const { place, takes, gives } of effects)
      incidence[place][t] = isLiteral(takes) && isLiteral(gives) ? Number(gives.value) - Number(takes.value) : NaN;
  });
  const plain = [...places.keys()].filter((p) => !incidence[p].includes(NaN));
  const least = places.map(() => Infinity);
  for (const weights of minimalInvariants(plain.map((p) => incidence[p])) ?? []) {
    const members = plain.flatMap((place, i) => (weights[i] > 0 ? { place, weight: weights[i] } : []));
    const tokens = members.reduce((sum, { place, weight }) => sum + weight * initial[place], 0);
    const marked = members.filter(({ place }) => start[place].text !== '0');
    const sum = total(marked.map(({ place, weight }) => arithmetic(literal(weight), '*', start[place])));
    for (const { place, weight } of members) {
      if (tokens / weight >= least[place]) continue;
      least[place] = tokens / weight;
      bounds[place] = call('floor', [arithmetic(sum, '/', literal(weight))]);
    }
  }
  return bounds;
}

/** Where all that adds to a place is inhibited by it, or nothing adds to it. */
function byInhibitors(place: number, wirings: Wiring[], start: Term): Term | undefined {
  const peaks = [start];
  for (const { effects, inhibitors } of wirings) {
    const effect = effects.find((candidate) => candidate.place === place);
    if (!effect || effect.gives.term.text === '0') continue;
    const { takes, gives } = effect;
    if (isLiteral(takes) && isLiteral(gives) && Number(gives.value) <= Number(takes.value)) continue;
    const stop = inhibitors.find((inhibitor) => inhibitor.place === place && inhibitor.at.value);
    if (!stop || takes.value === undefined || gives.value === undefined) return undefined;
    const gain = arithmetic(gives.term, '-', takes.term);
    peaks.push(gain.text === '1' ? stop.at.term : arithmetic(arithmetic(stop.at.term, '-', ONE), '+', gain));
  }
  return call('max', peaks.length > 1 && start.text === '0' ? peaks.slice(1) : peaks);
}

function bySearch(program: Program, net: Net, { maxStates, monitor }: GenerateOptions): Int32Array | undefined {
  try {
    return explore(new NetSystem(program.model, net), maxStates, monitor).markings.most();
  } catch (error) {
    if (error instanceof ExplorationError) return undefined;
    throw error;
  }
}

/**
 * The most tokens in each place, which PRISM wants declared. They come from the net's structure where they can, so that
 * they follow the constants and a net too large to explore has them too.
 */
export function rangesOf(
  program: Program,
  net: Net,
  wirings: Wiring[],
  options: GenerateOptions,
): (Term | undefined)[] {
  const { places, capacities } = net;
  const start = places.map(({ tokens }) => asInt(program.term(tokens, ZERO)));
  const invariant = byInvariants(net, wirings, start);
  const ranges = places.map(({ capacity }, p) =>
    capacities[p] < Infinity ? asInt(program.term(capacity)) : (invariant[p] ?? byInhibitors(p, wirings, start[p])),
  );
  const open = listed(places.filter((_, p) => !ranges[p]).map(({ name }) => quoted(name)));
  if (open === '') return ranges;
  const most = bySearch(program, net, options);
  if (!most)
    program.notices.push(
      `No bound was found for ${open}, so PRISM needs -explicit. A capacity on each lets it use its faster engines.`,
    );
  else if (program.model.parameters.length > 0)
    program.notices.push(
      `The bound on ${open} holds for these values of the constants only. To change one, change it in Sojourn and export again.`,
    );
  return ranges.map((range, p) => range ?? (most && literal(most[p])));
}

import { ModelError } from '../../base/problem';
import { isBlank } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { spell } from '../../expression/tokenize';
import type { EquivalentNet } from '../../measures/specializedSolver';
import { UP, type Scope } from '../../scope/scope';
import { MinimalSets } from '../../solvers/bdd/minimalSets';
import { NetBuilder } from '../net/netBuilder';
import type { FailureModel, Part } from './failureModels';
import { topOf } from './hierarchy';
import type { Junction, Structure } from './structure';

const MAX_PATHS = 500;

/** A token in the component's own place while it works. Returns that place and the other. @param priority is above that of every gate. */
function addPart(net: NetBuilder, part: Part, priority: number): [up: string, down: string] {
  const { name, failureProbability: chance = '', failureRate: rate = '', repairRate = '' } = part;
  const up = net.place(name, { tokens: isBlank(chance) ? 1 : '' });
  const down = net.place(`${name}_down`);
  net.counts.set(part.id, `#${spell(up)}`);
  if (!isBlank(rate)) net.transition(`${name}_fails`, { rate }, [up], [down]);
  if (!isBlank(chance)) {
    const start = net.place(`${name}_start`, { tokens: 1 });
    net.transition(`${name}_fails`, { kind: 'immediate', weight: chance, priority }, [start], [down]);
    net.transition(`${name}_works`, { kind: 'immediate', weight: `1 - ${bracketed(chance)}`, priority }, [start], [up]);
  }
  if (!isBlank(repairRate)) net.transition(`${name}_repair`, { rate: repairRate }, [down], [up]);
  return [up, down];
}

/** Lifetimes that end at the same instant share a transition, so that no gate sees one end before the other. */
function addParts(net: NetBuilder, parts: Part[], failureModels: FailureModel[], priority: number): void {
  const places = parts.map((part) => addPart(net, part, priority));
  const together = new Map<number | string, number[]>();
  parts.forEach(({ id, lifetime = '' }, i) => {
    const key = failureModels[i].end ?? id;
    if (!isBlank(lifetime) && !together.get(key)?.push(i)) together.set(key, [i]);
  });
  for (const group of together.values()) {
    const { name, lifetime } = parts[group[0]];
    const [ups, downs] = [0, 1].map((side) => group.map((i) => places[i][side]));
    net.transition(`${name}_fails`, { kind: 'general', delay: lifetime }, ups, downs);
  }
}

/** When a gate works. A priority-AND remembers, for each input, whether it failed while the one before it worked. */
function worksOf(net: NetBuilder, { gate, inputs, threshold }: Junction, priority: number): string {
  const works = inputs.map((id) => net.counts.get(id) as string);
  if (gate.rule === 'not') return `!${works[0]}`;
  if (gate.rule === 'xor') return `${works[0]} == ${works[1]}`;
  const early = works.slice(gate.rule === 'pand' ? 1 : works.length).map((later, i) => {
    const place = net.place(`${gate.name}_early`, { capacity: 1 });
    net.transition(
      `${gate.name}_disorder`,
      { kind: 'immediate', priority, guard: `${works[i]} && !${later}` },
      [],
      [place],
    );
    net.transition(`${gate.name}_forget`, { kind: 'immediate', priority, guard: later }, [place], []);
    return `#${spell(place)}`;
  });
  if (threshold === works.length) return [...works, ...early].join(' || ');
  return threshold === 1 ? works.join(' && ') : `${works.join(' + ')} >= ${works.length - threshold + 1}`;
}

export function reliabilityNet(
  scope: Scope,
  { parts, junctions, bdd, failed }: Structure,
  failureModels: FailureModel[],
): EquivalentNet {
  const { model } = scope;
  const net = new NetBuilder(scope);
  addParts(net, parts, failureModels, junctions.length + 1);
  const named = (wanted: string, value: string): string => net.reward(wanted === UP ? `${UP}_gate` : wanted, value);
  junctions.forEach((junction, j) =>
    net.counts.set(junction.gate.id, named(junction.gate.name, worksOf(net, junction, junctions.length - j))),
  );
  let up = net.counts.get(topOf(model)?.id ?? '');
  if (model.kind === 'graph') {
    const paths = new MinimalSets(bdd, failed.get(UP) as number, true);
    if (paths.count() > MAX_PATHS)
      throw new ModelError(`The graph has more than ${MAX_PATHS} paths, too many to write as a net.`);
    up = paths
      .smallest(MAX_PATHS)
      .map((path) => path.map((v) => net.counts.get(parts[v].id)).join(' && '))
      .join(' || ');
  }
  if (!scope.definitions.has(UP)) net.reward(UP, up as string);
  const ends = failureModels.map(({ end }) => end);
  return net.build({ dependability: { time: model.dependability.time } }, [
    ...junctions.flatMap(({ gate }) => (gate.rule === 'kOfN' ? gate.k : [])),
    ...parts.flatMap(({ lifetime = '' }, i) =>
      ends[i] !== undefined && ends.filter((end) => end === ends[i]).length > 1 ? lifetime : [],
    ),
  ]);
}

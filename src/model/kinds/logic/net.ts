import { isBlank } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { UP, type Scope } from '../../expression/scope';
import { spell } from '../../expression/tokenize';
import { ModelError } from '../../problem';
import { MinimalSets } from '../../solvers/minimalSets';
import { NetBuilder, type Equivalent } from '../equivalent';
import { topOf } from './hierarchy';
import type { Part } from './lives';
import type { Junction, Structure } from './structure';

const MOST_PATHS = 500;

/** A token in the component's own place while it works. @param priority is above that of every gate. */
function addPart(net: NetBuilder, part: Part, priority: number): void {
  const { name, failureProbability: chance = '', failureRate: rate = '', repairRate = '', lifetime } = part;
  const up = net.place(name, { tokens: isBlank(chance) ? 1 : '' });
  const down = net.place(`${name}_down`);
  net.counts.set(part.id, `#${spell(up)}`);
  if (isBlank(chance))
    net.transition(`${name}_fails`, isBlank(rate) ? { kind: 'general', delay: lifetime } : { rate }, [up], [down]);
  else {
    const start = net.place(`${name}_start`, { tokens: 1 });
    net.transition(`${name}_fails`, { kind: 'immediate', weight: chance, priority }, [start], [down]);
    net.transition(`${name}_works`, { kind: 'immediate', weight: `1 - ${bracketed(chance)}`, priority }, [start], [up]);
  }
  if (!isBlank(repairRate)) net.transition(`${name}_repair`, { rate: repairRate }, [down], [up]);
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

export function logicNet(scope: Scope, { parts, junctions, bdd, failed }: Structure): Equivalent {
  const { model } = scope;
  const net = new NetBuilder(scope);
  for (const part of parts) addPart(net, part, junctions.length + 1);
  const named = (wanted: string, value: string): string => net.reward(wanted === UP ? `${UP}_gate` : wanted, value);
  junctions.forEach((junction, j) =>
    net.counts.set(junction.gate.id, named(junction.gate.name, worksOf(net, junction, junctions.length - j))),
  );
  let up = net.counts.get(topOf(model)?.id ?? '');
  if (model.kind === 'graph') {
    const paths = new MinimalSets(bdd, failed.get(UP) as number, true);
    if (paths.count() > MOST_PATHS)
      throw new ModelError(`The graph has more than ${MOST_PATHS} paths, too many to write as a net.`);
    up = paths
      .smallest(MOST_PATHS)
      .map((path) => path.map((v) => net.counts.get(parts[v].id)).join(' && '))
      .join(' || ');
  }
  if (!scope.definitions.has(UP)) net.reward(UP, up as string);
  return net.build({ dependability: { time: model.dependability.time } });
}

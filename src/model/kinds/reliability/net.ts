/** The equivalent net of a block diagram, a fault tree or a graph. */
import { ModelError } from '../../base/problem';
import { describe, nameOf } from '../../document/elements';
import { isBlank } from '../../document/model';
import type { EquivalentNet } from '../../measures/specializedSolver';
import { UP, type Scope } from '../../scope/scope';
import { MinimalSets } from '../../solvers/bdd/minimalSets';
import { NetBuilder } from '../net/netBuilder';
import type { FailureModel, Part } from './failureModels';
import { copiesOf, gateFields, topOf } from './hierarchy';
import { addDuty, addPlaces, addRates, allOf, tokensIn, type Duty, type PartPlaces } from './netParts';
import { addStandby, type NetInput } from './netStandby';
import { takesTurnsIn } from './standbyGroups';
import type { Junction, Structure } from './structure';

const MAX_PATHS = 500;

/** Each copy has places of its own if it has a clock, or if a standby gate must know which copy is down from the start. */
export const hasSeparateCopies = (
  { id, lifetime = '', failureProbability = '' }: Part,
  { groups }: Structure,
): boolean => !isBlank(lifetime) || (groups.has(id) && !isBlank(failureProbability));

function placesOf(net: NetBuilder, structure: Structure, part: Part, priority: number): PartPlaces[] {
  const count = structure.copies.get(part.id)?.length ?? 1;
  const places =
    count > 1 && hasSeparateCopies(part, structure)
      ? Array.from({ length: count }, (_, i) => addPlaces(net, part, `${part.name}_${i + 1}`, 1, priority))
      : [addPlaces(net, part, part.name, count, priority)];
  const tokens = places.map(({ up }) => tokensIn(up));
  net.counts.set(part.id, tokens.length > 1 ? `(${tokens.join(' + ')})` : tokens[0]);
  return places;
}

/** Lifetimes that end at the same instant share a transition, so that no gate sees one end before the other. */
function addLifetimes(net: NetBuilder, all: PartPlaces[], components: Map<string, FailureModel>): void {
  const together = new Map<number | string, PartPlaces[]>();
  for (const places of all.filter(({ part: { lifetime = '' }, count }) => !isBlank(lifetime) && count > 0)) {
    const key = components.get(places.part.id)?.end ?? places.up;
    if (!together.get(key)?.push(places)) together.set(key, [places]);
  }
  for (const group of together.values()) {
    const [{ name, part }] = group;
    const [ups, downs] = [group.map(({ up }) => up), group.map(({ down }) => down)];
    net.transition(`${name}_fails`, { kind: 'general', delay: part.lifetime }, ups, downs);
  }
}

/** A fixed lifetime in a standby group has its own transition, so a measure could see it end before another that ends with it. */
function refuseTies(
  { model }: Scope,
  { parts, groups, copies }: Structure,
  components: Map<string, FailureModel>,
): void {
  const fixed = parts
    .filter(({ id }) => components.get(id)?.end !== undefined)
    .flatMap((part) => copies.get(part.id)?.map(() => part) ?? part);
  const member = fixed.find(({ id }) => groups.has(id));
  const clocks = new Set(fixed.map(({ id }, i) => takesTurnsIn(groups, id) ?? i));
  if (member && clocks.size > 1)
    throw new ModelError({
      element: member.id,
      message: `${describe(model, member)} has a fixed lifetime in a standby group, and another fixed lifetime can run at the same time. Failures at the same instant cannot be solved there. Use a narrow uniform lifetime instead.`,
    });
}

/** When a gate works. A priority-AND remembers, for each input, whether it failed while the one before it worked. */
function worksOf(net: NetBuilder, { gate, needed }: Junction, inputs: NetInput[], priority: number): string {
  const works = inputs.map(({ working }) => working);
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
    return tokensIn(place);
  });
  const areSingle = inputs.every(({ count }) => count === 1);
  if (areSingle && needed === 1) return [...works, ...early].join(' || ');
  return areSingle && needed === works.length ? works.join(' && ') : `${works.join(' + ')} >= ${needed}`;
}

/** Adds the gates, and the failures and repairs in standby groups. An inner gate settles before those that it feeds. */
function addGates(net: NetBuilder, { model }: Scope, structure: Structure, places: Map<string, PartPlaces[]>): void {
  const { junctions, parts, groups } = structure;
  const repaired = new Set(parts.flatMap(({ id, repairRate = '' }) => (isBlank(repairRate) ? [] : [groups.get(id)])));
  const inputsOf = (id: string): NetInput[] =>
    places
      .get(id)
      ?.map((own) => ({ id, name: own.name, count: own.count, working: tokensIn(own.up), places: own })) ?? [
      { id, name: nameOf(model, id), count: 1, working: net.counts.get(id) as string },
    ];
  let priority = priorityLevels(junctions) + 1;
  const added = junctions.map((junction) => {
    const { gate } = junction;
    const inputs = junction.inputs.flatMap(inputsOf);
    const canReturn = repaired.has(groups.get(gate.id));
    priority -= priorityLevels([junction]);
    const standby = gate.rule === 'standby' ? addStandby(net, junction, inputs, priority, canReturn) : undefined;
    const works = standby?.works ?? worksOf(net, junction, inputs, priority);
    net.counts.set(gate.id, net.reward(gate.name === UP ? `${UP}_gate` : gate.name, works));
    return { gate, inputs, canReturn, duties: standby?.duties };
  });
  const inUse = new Map<string, string>();
  for (const { gate, inputs, canReturn, duties } of added.filter((each) => groups.has(each.gate.id)).reverse())
    inputs.forEach((input, i) => {
      const duty: Duty = { ...duties?.[i], isInUse: inUse.get(gate.id), canReturn };
      if (input.places) addDuty(net, input.places, duty);
      else inUse.set(input.id, allOf(duty.isInUse, duty.placed && `${duty.placed} > 0`));
    });
}

/** A standby gate takes a priority for each input, and any other gate takes one. */
const priorityLevels = (junctions: Junction[]): number =>
  junctions.flatMap(({ gate, sizes }) => (gate.rule === 'standby' ? sizes : 1)).reduce((a, b) => a + Math.max(1, b), 0);

/** @param components are the failure models of the parts, by their ids. */
export function reliabilityNet(
  scope: Scope,
  structure: Structure,
  components: Map<string, FailureModel>,
): EquivalentNet {
  const { model } = scope;
  const { parts, junctions, groups, bdd, failed } = structure;
  refuseTies(scope, structure, components);
  const net = new NetBuilder(scope);
  const priority = priorityLevels(junctions) + 1;
  const places = new Map(parts.map((part) => [part.id, placesOf(net, structure, part, priority)]));
  const neverIdle = [...places.values()].flat().filter(({ part }) => !groups.has(part.id));
  for (const each of neverIdle) addRates(net, each);
  addLifetimes(net, neverIdle, components);
  addGates(net, scope, structure, places);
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
  const ends = parts.map(({ id }) => (groups.has(id) ? undefined : components.get(id)?.end));
  return net.build(
    { dependability: { time: model.dependability.time } },
    [
      ...junctions.flatMap(({ gate }) => (gateFields(gate.rule).includes('k') ? gate.k : [])),
      ...parts.map(copiesOf),
      ...parts.flatMap(({ lifetime = '' }, i) =>
        ends[i] !== undefined && ends.filter((end) => end === ends[i]).length > 1 ? lifetime : [],
      ),
    ].filter((text) => !isBlank(text)),
  );
}

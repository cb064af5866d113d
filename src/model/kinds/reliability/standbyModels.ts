/** How likely a standby group and each of its members is to be down over time, from the group's own Markov chain. */
import { quoted } from '../../base/notation';
import type { Chain } from '../../solvers/core/chain';
import type { ProbabilityPair } from '../../solvers/bdd/bdd';
import { SolverError } from '../../solvers/core/solution';
import { MeansOnDemand } from '../../solvers/transient/meansOnDemand';
import { StandbyError, type ComponentModel, type FailureModel } from './failureModels';
import { isAssembly, membersOf, standbyChain, type Assembly, type Member, type Units } from './standbyChain';
import type { Junction, StandbyGroup } from './structure';

/** After 2n + 80 of its longest mean stays, a path of n stays has ended with a probability of at least 1 − 1e-30. */
const settlingTime = (stays: number, leastRate: number): number => (2 * stays + 80) / leastRate;

const RATES = ['failureRate', 'idleRate', 'repairRate'] as const;
const unitsIn = (member: Member): Units[] => membersOf(member).filter((each): each is Units => !isAssembly(each));
const isRepaired = (member: Member): boolean => unitsIn(member).some(({ repairRate }) => repairRate > 0);

function assemblyOf({ junctions }: StandbyGroup, components: Map<string, ComponentModel>): Assembly {
  const gates = new Map(junctions.map((junction) => [junction.gate.id, junction]));
  function membersFor(id: string, count: number): Member[] {
    const junction = gates.get(id);
    if (junction) return [assembled(junction)];
    const { failureProbability = 0, failureRate = 0, idleRate = 0, repairRate = 0 } = components.get(id) ?? {};
    const units = { id, count, failureProbability, failureRate, idleRate, repairRate };
    return failureProbability > 0 ? Array.from({ length: count }, () => ({ ...units, count: 1 })) : [units];
  }
  const assembled = ({ gate, inputs, sizes, needed, coverage }: Junction): Assembly => ({
    id: gate.id,
    inputs: inputs.flatMap((id, i) => membersFor(id, sizes[i])),
    needed,
    coverage,
  });
  return assembled(junctions[junctions.length - 1]);
}

const areAlike = (a: Units, b: Units): boolean =>
  a.failureProbability + b.failureProbability === 0 && RATES.every((rate) => a[rate] === b[rate]);

/** Neighbours that fail alike become copies of one component, which leaves every gate as it was. */
function lumped(assembly: Assembly): Assembly {
  const inputs: Member[] = [];
  for (const input of assembly.inputs) {
    const last = inputs.at(-1);
    if (isAssembly(input)) inputs.push(lumped(input));
    else if (last && !isAssembly(last) && areAlike(last, input)) last.count += input.count;
    else inputs.push({ ...input });
  }
  return { ...assembly, inputs };
}

/** By state, the rate at which a share falls. */
function failureFlow({ rates: { rowStart, columns, values } }: Chain, up: Float64Array): Float64Array {
  return up.map((share, i) => {
    let flow = 0;
    for (let e = rowStart[i]; e < rowStart[i + 1]; e++) flow += values[e] * Math.max(0, share - up[columns[e]]);
    return flow;
  });
}

interface Solved {
  /** For each of the members that were asked for: the shares that are down and up, and the rate of failures. */
  at(time: number): number[];
  /** For each of those shares, whether some state has it above 0. */
  occurs: boolean[];
}

/** The chain is built when it is first needed. One that is too large is tried only once. */
function solvedOnDemand(top: Assembly, ids: string[], endsAtFailure: boolean): () => Solved {
  let solved: Solved | SolverError | undefined;
  function solve(): Solved {
    const { chain, sharesOf } = standbyChain(top, endsAtFailure);
    const rewards = ids.map(sharesOf).flatMap(([down, up]) => [down, up, failureFlow(chain, up)]);
    const means = new MeansOnDemand(chain, rewards);
    let latest: { time: number; values: number[] } | undefined;
    return {
      at: (time) => (latest = latest?.time === time ? latest : { time, values: means.at(time) }).values,
      occurs: rewards.map((reward) => reward.some((share) => share > 0)),
    };
  }
  return () => {
    try {
      solved ??= solve();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      solved = error;
    }
    if (solved instanceof SolverError) throw solved;
    return solved;
  };
}

function marksOf(top: Assembly): number[] {
  const units = unitsIn(top);
  const rates = units.flatMap((each) => RATES.map((rate) => each[rate])).filter((rate) => rate > 0);
  if (rates.length === 0) return [];
  const [count, fastest] = [units.reduce((all, each) => all + each.count, 0), Math.max(...rates)];
  return [1e-3 / (count * fastest), 1 / fastest, settlingTime(count, Math.min(...rates))];
}

/**
 * By the id of the group's gate and of each member. They depend on each other, so a question may use only one of them.
 * Their functions throw a StandbyError if a component has a lifetime, or if the chain is too large.
 */
export function standbyModels(group: StandbyGroup, components: Map<string, ComponentModel>): Map<string, FailureModel> {
  const top = assemblyOf(group, components);
  const members = [...new Map(membersOf(top).map((member) => [member.id, member])).values()];
  const ids = members.map(({ id }) => id);
  // The group as a whole needs a far smaller chain than the one that tells its members apart.
  const [whole, detailed] = [solvedOnDemand(lumped(top), [top.id], !isRepaired(top)), solvedOnDemand(top, ids, false)];
  const own = ids.flatMap((id) => components.get(id) ?? []);
  const lifetimes = own.filter(
    ({ failureRate, failureProbability }) => (failureRate ?? failureProbability) === undefined,
  );
  const shared = {
    marks: lifetimes[0]?.marks ?? marksOf(top),
    isSmooth: true,
    group: { name: group.gate.name, isRepaired: isRepaired(top) },
  };
  function ask<T>(member: Member, question: (solved: Solved) => T[]): T[] {
    const [solved, first] = member === top ? [whole, 0] : [detailed, 3 * members.indexOf(member)];
    try {
      if (lifetimes.length > 0) throw new SolverError('a component has a lifetime in place of a failure rate');
      return question(solved()).slice(first, first + 3);
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      throw new StandbyError(
        `the standby group ${quoted(group.gate.name)} cannot be solved on its own, since ${error.message}`,
      );
    }
  }
  return new Map(
    members.map((member): [string, FailureModel] => [
      member.id,
      {
        ...shared,
        probabilities: (time) => ask(member, ({ at }) => at(time)).slice(0, 2) as ProbabilityPair,
        density: (time) => ask(member, ({ at }) => at(time))[2],
        canBe: () => ask(member, ({ occurs }) => occurs).slice(0, 2) as [boolean, boolean],
        repairable: isRepaired(member),
      },
    ]),
  );
}

/** How likely a standby group and each of its members is to be down over time, from the group's own Markov chain. */
import { quoted } from '../../base/notation';
import type { Chain } from '../../solvers/core/chain';
import type { ProbabilityPair } from '../../solvers/bdd/bdd';
import { SolverError } from '../../solvers/core/solution';
import { MeansOnDemand } from '../../solvers/transient/meansOnDemand';
import {
  StandbyError,
  type ComponentModel,
  type FailureModel,
  type GroupModel,
  type JointDistribution,
} from './failureModels';
import {
  isAssembly,
  membersOf,
  standbyChain,
  type Assembly,
  type Member,
  type StandbyChain,
  type Units,
} from './standbyChain';
import type { Junction, StandbyGroup } from './structure';

/** After 2n + 80 of its longest mean stays, a path of n stays has ended with a probability of at least 1 − 1e-30. */
const settlingTime = (stays: number, leastRate: number): number => (2 * stays + 80) / leastRate;

const MAX_OUTCOMES = 64;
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

/** It runs when it is first needed. A refusal is kept too, so that a chain that is too large is tried only once. */
function once<T>(make: () => T): () => T {
  let made: T | SolverError | undefined;
  return () => {
    try {
      made ??= make();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      made = error;
    }
    if (made instanceof SolverError) throw made;
    return made;
  };
}

interface Marginals {
  /** Three numbers for each member: the shares that are down and up, and the rate of failures. */
  means: MeansOnDemand;
  /** For each of those, whether some state has it above 0. */
  occurs: boolean[];
}

function marginalsOf({ chain, sharesOf }: StandbyChain, ids: string[]): Marginals {
  const rewards = ids.map(sharesOf).flatMap(([down, up]) => [down, up, failureFlow(chain, up)]);
  return {
    means: new MeansOnDemand(chain, rewards),
    occurs: rewards.map((reward) => reward.some((share) => share > 0)),
  };
}

function jointDistribution({ chain, sharesOf }: StandbyChain, ids: string[]): JointDistribution {
  const shares = ids.map((id) => sharesOf(id)[0]);
  const keys = Array.from(chain.initial, (_, state) => shares.map((down) => down[state]).join(''));
  const distinct = [...new Set(keys)];
  if (distinct.length > MAX_OUTCOMES) throw new SolverError('too many of its elements are used together');
  const means = new MeansOnDemand(
    chain,
    distinct.map((own) => Float64Array.from(keys, (key) => Number(key === own))),
  );
  return { outcomes: distinct.map((key) => [...key].map((digit) => digit === '1')), at: (time) => means.at(time) };
}

function marksOf(top: Assembly): number[] {
  const units = unitsIn(top);
  const rates = units.flatMap((each) => RATES.map((rate) => each[rate])).filter((rate) => rate > 0);
  if (rates.length === 0) return [];
  const [count, fastest] = [units.reduce((all, each) => all + each.count, 0), Math.max(...rates)];
  return [1e-3 / (count * fastest), 1 / fastest, settlingTime(count, Math.min(...rates))];
}

/**
 * By the id of the group's gate and of each member, which depend on each other. Their functions throw a StandbyError
 * if a component has a lifetime, or if the chain is too large.
 */
export function standbyModels(
  standby: StandbyGroup,
  components: Map<string, ComponentModel>,
): Map<string, FailureModel> {
  const { name } = standby.gate;
  const top = assemblyOf(standby, components);
  const members = [...new Map(membersOf(top).map((member) => [member.id, member])).values()];
  const ids = members.map(({ id }) => id);
  const withLifetime = ids
    .flatMap((id) => components.get(id) ?? [])
    .find(({ failureRate, failureProbability }) => (failureRate ?? failureProbability) === undefined);
  function guarded<T>(step: () => T): T {
    try {
      if (withLifetime) throw new SolverError('a component has a lifetime in place of a failure rate');
      return step();
    } catch (error) {
      if (!(error instanceof SolverError)) throw error;
      throw new StandbyError(`the standby group ${quoted(name)} cannot be solved on its own, since ${error.message}`);
    }
  }
  const detailed = once(() => standbyChain(top, false));
  const ofMembers = once(() => marginalsOf(detailed(), ids));
  // The group as a whole needs a far smaller chain than the one that tells its members apart.
  const ofWhole = once(() => marginalsOf(standbyChain(lumped(top), !isRepaired(top)), [top.id]));
  const group: GroupModel = {
    name,
    isRepaired: isRepaired(top),
    jointOf: (chosen) =>
      guarded(() => {
        const hasCopies = (id: string): boolean =>
          unitsIn(top).reduce((n, units) => n + (units.id === id ? units.count : 0), 0) > 1;
        if (chosen.some(hasCopies)) throw new SolverError('the copies of one of its components are counted outside it');
        const { outcomes, at } = jointDistribution(detailed(), chosen);
        return { outcomes, at: (time) => guarded(() => at(time)) };
      }),
  };
  const marks = withLifetime?.marks ?? marksOf(top);
  return new Map(
    members.map((member, m): [string, FailureModel] => {
      const [marginals, first] = member === top ? [ofWhole, 0] : [ofMembers, 3 * m];
      const at = (time: number): number[] => guarded(() => marginals().means.at(time));
      return [
        member.id,
        {
          probabilities: (time) => at(time).slice(first, first + 2) as ProbabilityPair,
          density: (time) => at(time)[first + 2],
          canBe: () => guarded(marginals).occurs.slice(first, first + 2) as [boolean, boolean],
          marks,
          repairable: isRepaired(member),
          isSmooth: true,
          member: { group, id: member.id },
        },
      ];
    }),
  );
}

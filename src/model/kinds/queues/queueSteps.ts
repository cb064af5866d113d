/** The derivations of the standard single queues, each followed by the numbers of the stations that are of its type. */
import { texName } from '../../base/tex';
import { equations, say, type Block, type Step } from '../../derivation/step';
import { spell } from '../../expression/tokenize';
import { rootOfGM1 } from '../../solvers/singleQueue/gm1';
import { secondMomentOf } from '../../solvers/singleQueue/singleQueue';
import { delayOf } from './longRun';
import { canBeHeldUp, isFed, isOpen, servicesAt } from './network';
import type { QueueSolver } from './solver';
import { offeredLoad } from './traffic';
import { inflowAt } from './approximation';
import { inClauses, number } from './workingTex';

const tex = String.raw;
const MAX_STATIONS = 8;

/** What the numbers of one station are made from. */
interface Facts {
  solver: QueueSolver;
  i: number;
  flow: number;
  load: number;
  servers: number;
  capacity: number;
  /** The long-run mean of a reward in which N stands for the number of jobs, as TeX. */
  mean(reward: string): string;
}

interface Derivation {
  blocks: Block[];
  numbers(facts: Facts): string[];
}

const BALANCE = 'The number of jobs is a birth-death process, so the flows between k − 1 and k jobs are equal.';
const withLoad = ({ flow, load }: Facts, symbol: string): string[] => [
  tex`\lambda = ${number(flow)}`,
  `${symbol} = ${number(load)}`,
];
const emptyAndMean = ({ mean }: Facts): string[] => [tex`\pi_0 = ${mean('N == 0')}`, `E[N] = ${mean('N')}`];

const DERIVATIONS = {
  'M/M/1': {
    blocks: [
      say(BALANCE),
      inClauses(
        tex`\lambda\,\pi_{k-1} = \mu\,\pi_k \quad\Rightarrow\quad \pi_k = \rho^k\,\pi_0, \qquad \rho = \frac{\lambda}{\mu}`,
      ),
      say(
        'The probabilities sum to 1. The geometric series converges only if ρ < 1, which is the condition for stability.',
      ),
      inClauses(
        tex`1 = \pi_0 \sum_{k=0}^{\infty} \rho^k = \frac{\pi_0}{1-\rho} \quad\Rightarrow\quad \pi_k = (1-\rho)\,\rho^k`,
        tex`E[N] = \sum_{k=0}^{\infty} k\,\pi_k = \frac{\rho}{1-\rho}, \qquad E[R] = \frac{E[N]}{\lambda} = \frac{1}{\mu-\lambda}`,
      ),
    ],
    numbers: (facts) => [...withLoad(facts, tex`\rho`), ...emptyAndMean(facts)],
  },
  'M/M/m': {
    blocks: [
      say(`${BALANCE} With k jobs, min(k, m) servers are busy.`),
      inClauses(
        tex`\lambda\,\pi_{k-1} = \min(k, m)\,\mu\,\pi_k, \qquad a = \frac{\lambda}{\mu}, \qquad \rho = \frac{a}{m}`,
        tex`\pi_k = \frac{a^k}{k!}\,\pi_0 \quad (k \le m), \qquad \pi_k = \frac{a^m}{m!}\,\rho^{k-m}\,\pi_0 \quad (k \ge m)`,
      ),
      say('The probabilities sum to 1, and their tail is a geometric series that converges if ρ < 1.'),
      inClauses(tex`\pi_0 = \left[\,\sum_{k=0}^{m-1} \frac{a^k}{k!} + \frac{a^m}{m!\,(1-\rho)}\right]^{-1}`),
      say("An arrival waits if it finds all servers busy. The probability of that is Erlang's C formula."),
      inClauses(
        tex`C(m, a) = \sum_{k=m}^{\infty} \pi_k = \frac{a^m}{m!\,(1-\rho)}\,\pi_0, \qquad E[N] = a + \frac{\rho}{1-\rho}\,C(m, a)`,
      ),
    ],
    numbers: (facts) => [
      `m = ${facts.servers}`,
      `a = ${number(facts.load)}`,
      `C = ${facts.mean(`N >= ${facts.servers}`)}`,
      ...emptyAndMean(facts),
    ],
  },
  'M/M/∞': {
    blocks: [
      say(`${BALANCE} Every job has a server of its own.`),
      inClauses(
        tex`\lambda\,\pi_{k-1} = k\,\mu\,\pi_k \quad\Rightarrow\quad \pi_k = \frac{a^k}{k!}\,\pi_0, \qquad a = \frac{\lambda}{\mu}`,
      ),
      say('The sum is the exponential series, which always converges. The number of jobs has a Poisson distribution.'),
      inClauses(
        tex`1 = \pi_0 \sum_{k=0}^{\infty} \frac{a^k}{k!} = \pi_0\,e^{a} \quad\Rightarrow\quad \pi_k = \frac{a^k}{k!}\,e^{-a}, \qquad E[N] = a`,
      ),
    ],
    numbers: (facts) => [...withLoad(facts, 'a'), ...emptyAndMean(facts)],
  },
  'M/M/1/K': {
    blocks: [
      say(BALANCE),
      inClauses(
        tex`\lambda\,\pi_{k-1} = \mu\,\pi_k \quad\Rightarrow\quad \pi_k = \rho^k\,\pi_0 \quad (k \le K), \qquad \rho = \frac{\lambda}{\mu}`,
      ),
      say('The sum is finite, so the queue is stable at every load. These formulas hold for every K.'),
      inClauses(
        tex`1 = \pi_0 \sum_{k=0}^{K} \rho^k = \pi_0\,\frac{1-\rho^{K+1}}{1-\rho} \quad\Rightarrow\quad \pi_k = \frac{(1-\rho)\,\rho^k}{1-\rho^{K+1}}`,
        tex`E[N] = \frac{\rho}{1-\rho} - \frac{(K+1)\,\rho^{K+1}}{1-\rho^{K+1}}`,
      ),
      say('If ρ = 1, each probability is 1/(K + 1) and the mean is K/2. An arrival is lost if it finds K jobs.'),
    ],
    numbers: (facts) => [
      `K = ${facts.capacity}`,
      tex`\rho = ${number(facts.load)}`,
      tex`\pi_K = ${facts.mean(`N == ${facts.capacity}`)}`,
      ...emptyAndMean(facts),
    ],
  },
  'M/M/m/m': {
    blocks: [
      say(`${BALANCE} No job waits.`),
      inClauses(
        tex`\lambda\,\pi_{k-1} = k\,\mu\,\pi_k \quad\Rightarrow\quad \pi_k = \frac{a^k}{k!}\,\pi_0 \quad (k \le m), \qquad a = \frac{\lambda}{\mu}`,
      ),
      say(
        "The probabilities sum to 1. An arrival is lost if it finds all servers busy, and the probability of that is Erlang's B formula.",
      ),
      inClauses(
        tex`B(m, a) = \pi_m = \frac{a^m / m!}{\sum_{k=0}^{m} a^k / k!}, \qquad E[N] = a\,\bigl(1 - B(m, a)\bigr)`,
      ),
    ],
    numbers: (facts) => [
      `m = ${facts.capacity}`,
      `a = ${number(facts.load)}`,
      `B = ${facts.mean(`N == ${facts.capacity}`)}`,
      ...emptyAndMean(facts),
    ],
  },
  'M/M/m/K': {
    blocks: [
      say(`${BALANCE} With k jobs, min(k, m) servers are busy.`),
      inClauses(
        tex`\lambda\,\pi_{k-1} = \min(k, m)\,\mu\,\pi_k \quad (k \le K), \qquad a = \frac{\lambda}{\mu}`,
        tex`\pi_k = \pi_0 \prod_{j=1}^{k} \frac{a}{\min(j, m)}, \qquad \pi_0 = \left[\,\sum_{k=0}^{K} \prod_{j=1}^{k} \frac{a}{\min(j, m)}\right]^{-1}`,
      ),
    ],
    numbers: (facts) => [
      `a = ${number(facts.load)}`,
      tex`\pi_K = ${facts.mean(`N == ${facts.capacity}`)}`,
      ...emptyAndMean(facts),
    ],
  },
  'load-dependent': {
    blocks: [
      say(`${BALANCE} With k jobs, the servers together work at the rate μ(k).`),
      inClauses(
        tex`\lambda\,\pi_{k-1} = \mu(k)\,\pi_k \quad\Rightarrow\quad \pi_k = \pi_0 \prod_{j=1}^{k} \frac{\lambda}{\mu(j)}, \qquad \pi_0 = \left[\,\sum_{k} \prod_{j=1}^{k} \frac{\lambda}{\mu(j)}\right]^{-1}`,
      ),
    ],
    numbers: (facts) => [tex`\lambda = ${number(facts.flow)}`, ...emptyAndMean(facts)],
  },
  'M/G/1': {
    blocks: [
      say(
        'An arrival waits for the rest of the service in progress, which is λE[S²]/2 on average, and then for each job in line. By Little’s law there are λE[W] of those.',
      ),
      inClauses(tex`E[W] = \frac{\lambda\,E[S^2]}{2} + \lambda\,E[W]\,E[S], \qquad \rho = \lambda\,E[S]`),
      say('Solving for E[W] gives the formula of Pollaczek and Khinchine.'),
      inClauses(tex`E[W] = \frac{\lambda\,E[S^2]}{2\,(1-\rho)}, \qquad E[N] = \rho + \lambda\,E[W]`),
    ],
    numbers(facts) {
      const { solver, i, flow, mean } = facts;
      const { arrivals, rates } = solver.network.queues[i];
      const square = secondMomentOf(
        arrivals.map(({ value }, c) => ({ share: value / flow, delay: delayOf(rates[c]) })),
      );
      const wait = solver.longRun.at(i)?.queue?.meanWait ?? NaN;
      return [
        ...withLoad(facts, tex`\rho`),
        `E[S^2] = ${number(square)}`,
        `E[W] = ${number(wait)}`,
        `E[N] = ${mean('N')}`,
      ];
    },
  },
  'G/M/1': {
    blocks: [
      say(
        'The number of jobs that an arrival finds is a Markov chain, and its distribution is geometric. Its ratio σ is the root between 0 and 1 of this equation, where A is the time between arrivals.',
      ),
      inClauses(
        tex`\sigma = E\bigl[e^{-\mu\,(1-\sigma)\,A}\bigr], \qquad P\{\text{an arrival finds } k\} = (1-\sigma)\,\sigma^k`,
        tex`\pi_0 = 1 - \rho, \qquad \pi_k = \rho\,(1-\sigma)\,\sigma^{k-1}, \qquad E[N] = \frac{\rho}{1-\sigma}`,
      ),
    ],
    numbers(facts) {
      const { arrivals, rates } = facts.solver.network.queues[facts.i];
      const c = arrivals.findIndex(({ value }) => value > 0);
      return [
        ...withLoad(facts, tex`\rho`),
        tex`\sigma = ${number(rootOfGM1(delayOf(arrivals[c]), rates[c].value).sigma)}`,
        ...emptyAndMean(facts),
      ];
    },
  },
  'phase-type': {
    blocks: [
      say(
        'The times are made of exponential stages. With the number of jobs as the level, and the stages as the phase, the queue is a quasi-birth-death process. Once all m servers are busy, the matrices A₀, A₁ and A₂ hold its rates up, within a level and down.',
      ),
      inClauses(tex`A_0 + R\,A_1 + R^2 A_2 = 0, \qquad \boldsymbol{\pi}_{m+k} = \boldsymbol{\pi}_m\,R^k`),
    ],
    numbers: (facts) => [
      tex`\lambda = ${number(facts.flow)}`,
      tex`\rho = ${number(facts.load / facts.servers)}`,
      ...emptyAndMean(facts),
    ],
  },
} satisfies Record<string, Derivation>;

type QueueType = keyof typeof DERIVATIONS;

/** The single queue whose distribution a station has, if there is one. */
function typeOf({ network, longRun }: QueueSolver, i: number): QueueType | undefined {
  const { servers, capacity, arrivals } = network.queues[i];
  const [rates, formula] = [servicesAt(network, i), longRun.lone[i]?.formula];
  if (formula && formula !== 'loss system') return formula === 'phase types' ? 'phase-type' : formula;
  const isAlone =
    !isFed(network, i) &&
    !canBeHeldUp(network, i) &&
    [...arrivals, ...rates].every(({ general }) => !general) &&
    rates.every(({ text }) => text === rates[0].text);
  if (
    rates.length === 0 ||
    !network.visitors[i].every((c) => isOpen(network, c)) ||
    (longRun.objection && !isAlone && !formula)
  )
    return undefined;
  if (rates.some(({ withJobs }) => withJobs)) return 'load-dependent';
  if (capacity < Infinity) return servers >= capacity ? 'M/M/m/m' : servers === 1 ? 'M/M/1/K' : 'M/M/m/K';
  return servers === 1 ? 'M/M/1' : servers < Infinity ? 'M/M/m' : 'M/M/∞';
}

/** @param solve gives nothing if the network has no long run. */
export function queueSteps(solver: QueueSolver, solve: (text: string) => number | undefined): Step[] {
  const { network } = solver;
  const types = network.queues.map((_, i) => typeOf(solver, i));
  return [...new Set(types)].flatMap((type): Step[] => {
    if (!type) return [];
    const own = [...types.keys()].filter((i) => types[i] === type).slice(0, MAX_STATIONS);
    const lines = own.flatMap((i) => {
      const { station, servers, capacity } = network.queues[i];
      const valueOf = (reward: string): number | undefined =>
        solve(`steady(${reward.replace('N', () => `#${spell(station.name)}`)})`);
      if (valueOf('N') === undefined) return [];
      const mean = (reward: string): string => {
        const value = valueOf(reward);
        return value === undefined ? '?' : number(value);
      };
      const facts = { solver, i, flow: inflowAt(network, i), load: offeredLoad(network, i), servers, capacity, mean };
      return {
        tex: tex`${texName(station.name)}: \quad ${DERIVATIONS[type]
          .numbers(facts)
          .map((part) => `{${part}}`)
          .join(tex`, \quad \allowbreak `)}`,
        elements: [station.id],
      };
    });
    const isInsensitive =
      type.startsWith('M/M') &&
      own.some((i) =>
        servicesAt(network, i).some(({ general, value }, _, [first]) => general || value !== first.value),
      );
    const remark = say(
      'Where no job waits in order of arrival, the same probabilities hold for every distribution of the service time, with 1/μ as its mean.',
    );
    return [
      {
        title: `The ${type} queue`,
        blocks: [
          ...DERIVATIONS[type].blocks,
          ...(isInsensitive ? [remark] : []),
          ...(lines.length > 0 ? [equations(...lines)] : []),
        ],
      },
    ];
  });
}

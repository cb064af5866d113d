/** The working of product-form networks: the tandem, Jackson's theorem, Gordon and Newell's constant, and mean value analysis. */
import { quoted } from '../../base/notation';
import { texName } from '../../base/tex';
import { equations, say, type Step } from '../../derivation/step';
import { closedChainsOf, isFed, populationOf, routesFrom, servicesAt, type Network } from './network';
import { productFormOf } from './productForm';
import { demandsOf, onlyClosedChain, withPopulation } from './populationChart';
import { inClauses, number, table } from './workingTex';

const tex = String.raw;
const MAX_COLUMNS = 6;
const FIRST_ROWS = 7;
/** Each row of mean value analysis is solved on its own, so a large population gets only its first rows and its last. */
const rowsUpTo = (last: number, first: number): number[] => [
  ...new Set([
    ...Array.from({ length: Math.min(FIRST_ROWS, last + 1 - first) }, (_, k) => first + k),
    Math.max(first, last - 1),
    last,
  ]),
];

function withDots(populations: number[], rowOf: (n: number) => string[]): string[][] {
  return populations.flatMap((n, k) => {
    const row = [String(n), ...rowOf(n)];
    return k > 0 && n > populations[k - 1] + 1 ? [row.map(() => tex`\vdots`), row] : [row];
  });
}

const isPlain = (network: Network, i: number): boolean => servicesAt(network, i).every(({ withJobs }) => !withJobs);

/** The states (k₁, k₂) near the origin, with k₁ to the right and k₂ downwards. */
function tandemDiagram(): string {
  const row = (k2: number): string =>
    [0, 1, 2].map((k1) => tex`\boxed{${k1},${k2}} & \xrightarrow{\;\lambda\;}`).join(' & ') + tex` & \cdots`;
  const between = [0, 1, 2].map(() => tex`\uparrow{\scriptstyle\mu_2} & \swarrow{\scriptstyle\mu_1}`).join(' & ');
  return tex`\begin{array}{ccccccc} ${[0, 1, 2].map((k2) => tex`${row(k2)} \\[3pt] ${between} & \\[3pt]`).join(' ')} \vdots & & \vdots & & \vdots & & \end{array}`;
}

function tandem(network: Network): Step | undefined {
  const { queues, classes } = network;
  const first = queues.findIndex((_, i) => !isFed(network, i));
  const areSimple = queues.every(({ servers, rates }, i) => servers === 1 && !rates[0].general && isPlain(network, i));
  if (queues.length !== 2 || classes.length > 1 || first < 0 || !areSimple) return undefined;
  const [a, b] = [queues[first], queues[1 - first]];
  if (a.leaves[0] > 0 || routesFrom(network, 1 - first).length > 0 || b.arrivals[0].value > 0) return undefined;
  return {
    title: 'The product form of the tandem',
    blocks: [
      say(
        `A state is the pair of the numbers of jobs at ${quoted(a.station.name)} and at ${quoted(b.station.name)}. An arrival moves it to the right, a service at the first station moves it diagonally, and one at the second moves it up.`,
      ),
      equations(tandemDiagram()),
      say(
        'The flow out of each state equals the flow into it. On the edges of the diagram, the terms of the missing arrows are left out.',
      ),
      inClauses(
        tex`(\lambda + \mu_1 + \mu_2)\,p(k_1, k_2) = {\lambda\,p(k_1 - 1, k_2)} + {\mu_1\,p(k_1 + 1, k_2 - 1)} + {\mu_2\,p(k_1, k_2 + 1)}`,
        tex`\lambda\,p(0, 0) = \mu_2\,p(0, 1)`,
      ),
      say(
        'Try a product of powers of ρ₁ = λ/μ₁ and ρ₂ = λ/μ₂. The three terms on the right then become μ₁, μ₂ and λ, each multiplied by p(k₁, k₂), so the equations hold. The two geometric series give the constant.',
      ),
      inClauses(tex`p(k_1, k_2) = (1 - \rho_1)\,\rho_1^{k_1}\;(1 - \rho_2)\,\rho_2^{k_2}`),
      say('So the stations are independent M/M/1 queues.'),
    ],
  };
}

const JACKSON: Step = {
  title: 'The product form',
  blocks: [
    say(
      "By Jackson's theorem and its extension to classes, the stations are independent in the long run. Each has the distribution of a single queue with Poisson arrivals at the rate from the traffic equations.",
    ),
    inClauses(tex`p(k_1, \dots, k_m) = p_1(k_1)\,p_2(k_2) \cdots p_m(k_m)`),
  ],
};

/** e to a power, also where that is beyond the range of a number. */
function exponential(logarithm: number): string {
  const power = Math.floor(logarithm / Math.LN10);
  return Math.abs(power) < 300
    ? number(Math.exp(logarithm))
    : tex`${number(Math.exp(logarithm - power * Math.LN10))} \times 10^{${power}}`;
}

function gordonNewell(network: Network, chain: number[]): Step {
  const { queues } = network;
  const count = populationOf(network, chain[0]);
  const { logConstants } = productFormOf(network).form;
  const areSingle = queues.every(({ servers }, i) => servers === 1 && isPlain(network, i));
  const demands = demandsOf(network, chain).flatMap(({ demand }, i) =>
    i < 2 * MAX_COLUMNS
      ? { tex: tex`\rho_{${texName(queues[i].station.name)}} = ${number(demand)}`, elements: [queues[i].station.id] }
      : [],
  );
  const weight = areSingle ? tex`\rho_i^{k_i}` : tex`\frac{\rho_i^{k_i}}{\beta_i(k_i)}`;
  return {
    title: "Gordon and Newell's product form",
    blocks: [
      say(
        `The relative load ρ of a station is its visits multiplied by its mean service time.${areSingle ? '' : ' β(k) is the product of its speeds with 1, 2, …, k jobs: 1 for one server, and k! for a delay station.'}`,
      ),
      equations(...demands),
      say(
        'The probability of a state is a product with a factor for each station. C(n) makes the probabilities of all states with n jobs sum to 1.',
      ),
      inClauses(
        tex`p(k_1, \dots, k_m) = \frac{1}{C(n)} \prod_{i=1}^{m} ${weight}`,
        tex`C(n) = \sum_{k_1 + \dots + k_m = n}\; \prod_{i=1}^{m} ${weight}`,
      ),
      say(
        "Buzen's convolution finds that sum by adding one station at a time. The throughput at a station with one visit is a ratio of two constants.",
      ),
      inClauses(
        tex`${areSingle ? tex`C_i(n) = C_{i-1}(n) + \rho_i\,C_i(n-1)` : tex`C_i(n) = \sum_{k=0}^{n} \frac{\rho_i^{k}}{\beta_i(k)}\,C_{i-1}(n-k)`}, \qquad X(n) = \frac{C(n-1)}{C(n)}`,
        table(
          ['n', 'C(n)', 'X(n)'],
          withDots(rowsUpTo(count, 0), (n) => [
            exponential(logConstants[n]),
            n > 0 ? number(Math.exp(logConstants[n - 1] - logConstants[n])) : '',
          ]),
        ),
      ),
    ],
  };
}

function meanValueAnalysis(network: Network, chain: number[]): Step {
  const { queues } = network;
  const traffic = demandsOf(network, chain);
  const shown = [...queues.keys()].filter((i) => traffic[i].visits > 0).slice(0, MAX_COLUMNS);
  const populations = rowsUpTo(populationOf(network, chain[0]), 1);
  // The recursion loses digits at several servers, so its values are taken from the convolution, which does not.
  const solved = new Map(
    populations.map((n) => {
      const { form } = productFormOf(withPopulation(network, chain, n));
      return [n, { throughput: form.throughput(0), numbers: shown.map((i) => form.marginal(i).closedMeans[0]) }];
    }),
  );
  const columns = (symbol: string): string[] => shown.map((i) => `${symbol}_{${texName(queues[i].station.name)}}`);
  const rows = (of: (throughput: number, numbers: number[]) => number[]): string[][] =>
    withDots(populations, (n) => {
      const { throughput = NaN, numbers = [] } = solved.get(n) ?? {};
      return of(throughput, numbers).map(number);
    });
  const has = (fits: (servers: number) => boolean): boolean =>
    queues.some(({ servers }, i) => isPlain(network, i) && fits(servers));
  const hasOthers = has((servers) => servers > 1 && servers < Infinity) || queues.some((_, i) => !isPlain(network, i));
  return {
    title: 'Mean value analysis',
    blocks: [
      say(
        'A job that arrives at a station finds the network as it would be with one job fewer. This gives the time R of a visit from the mean service time S, starting from N(0) = 0.',
      ),
      equations(
        ...(has((servers) => servers === 1)
          ? [tex`R_i(n) = S_i\,\bigl(1 + N_i(n-1)\bigr) \quad \text{at one server}`]
          : []),
        ...(has((servers) => servers === Infinity) ? [tex`R_i(n) = S_i \quad \text{at a delay station}`] : []),
        ...(hasOthers
          ? [
              tex`R_i(n) = \sum_{k=1}^{n} \frac{k}{\mu_i(k)}\,p_i(k-1 \mid n-1) \quad \text{where the rate is } \mu_i(k) \text{ with } k \text{ jobs}`,
            ]
          : []),
      ),
      say("Little's law then gives the throughput from the whole network, and the mean number from each station."),
      inClauses(
        tex`X(n) = \frac{n}{\sum_i v_i\,R_i(n)}, \qquad N_i(n) = X(n)\,v_i\,R_i(n)`,
        table(
          ['n', ...columns('R'), 'X'],
          rows((throughput, numbers) => [
            ...numbers.map((mean, k) => mean / throughput / traffic[shown[k]].visits),
            throughput,
          ]),
        ),
        table(
          ['n', ...columns('N')],
          rows((_, numbers) => numbers),
        ),
      ),
    ],
  };
}

/** For a network that has the product form. */
export function networkSteps(network: Network): Step[] {
  const chain = onlyClosedChain(network);
  if (chain) return [gordonNewell(network, chain), meanValueAnalysis(network, chain)];
  const { queues } = network;
  const isNetwork = queues.length > 1 && queues.some((_, i) => isFed(network, i));
  return isNetwork && closedChainsOf(network).length === 0 ? [tandem(network) ?? JACKSON] : [];
}

import type { GeneralTime } from './stationFields';

/** E[S] and E[S²] as expressions of a delay's arguments. Nothing for a Weibull delay, which needs the gamma function. */
export function momentsOf({ family, args }: GeneralTime): { mean: string; square: string } | undefined {
  const all = args.map(({ text }) => `(${text})`);
  const [a, b] = all;
  const stages = (power: number): string => all.map((rate) => `1/${rate}^${power}`).join(' + ');
  const mixed = (power: number): string =>
    all.flatMap((chance, i) => (i % 2 === 0 ? `${power}*${chance}/${all[i + 1]}^${power}` : [])).join(' + ');
  switch (family) {
    case 'deterministic':
      return { mean: args[0].text, square: `${a}^2` };
    case 'uniform':
      return { mean: `(${a} + ${b})/2`, square: `(${a}^2 + ${a}*${b} + ${b}^2)/3` };
    case 'erlang':
      return { mean: `${a}/${b}`, square: `${a}*(${a} + 1)/${b}^2` };
    case 'hypoexponential':
      return { mean: stages(1), square: `${stages(2)} + (${stages(1)})^2` };
    case 'hyperexponential':
      return { mean: mixed(1), square: mixed(2) };
    case 'lognormal':
      return { mean: `exp(${a} + ${b}^2/2)`, square: `exp(2*${a} + 2*${b}^2)` };
    default:
      return undefined;
  }
}

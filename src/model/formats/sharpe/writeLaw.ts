/** Writes how a component fails as one of SHARPE's laws. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { familyIn, type FamilyName } from '../../delays/families';
import { readDelay } from '../../delays/read';
import { isBlank } from '../../document/model';
import { parse } from '../../expression/parse';
import type { Call } from '../../expression/syntax';
import type { Part } from '../../kinds/reliability/failureModels';
import { ExpressionField, FINITE } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import { grouped, type ScriptText } from './scriptText';

export interface WrittenLaw {
  /** For the probability of being down at a time. */
  overTime: string;
  /** For that probability in the long run. */
  longRun: string;
}

/** From the arguments as text and as numbers. Nothing where SHARPE has no such law. */
const LIFETIMES: Partial<Record<FamilyName, (texts: string[], values: number[]) => string | undefined>> = {
  exponential: ([rate]) => `exp(${rate})`,
  erlang: ([stages, rate]) => `Erlang(${stages}, ${rate})`,
  // SHARPE's has two stages, and divides by the difference of their rates.
  hypoexponential: ([first, second], values) =>
    values.length === 1
      ? `exp(${first})`
      : values.length > 2
        ? undefined
        : values[0] === values[1]
          ? `Erlang(2, ${first})`
          : `hypoexp(${first}, ${second})`,
  // SHARPE's is F(t) = 1 - exp(-t^c / b), and b must be a number that can be held.
  weibull: ([shape, scale], values) =>
    Math.abs(values[0] * Math.log10(values[1])) < 100
      ? `weibull(${grouped(scale)}^${grouped(shape)}, ${shape})`
      : undefined,
};

export const isWeibull = ({ lifetime = '' }: Part): boolean => familyIn(lifetime) === 'weibull';

/** Throws a ModelError if SHARPE has no such law. */
export function writeLaw(script: ScriptText, scope: Scope, part: Part): WrittenLaw {
  const { lifetime = '' } = part;
  if (!isBlank(lifetime)) {
    const { family, values } = readDelay(scope, new ExpressionField(scope.model, part, 'lifetime', 'lifetime'));
    const texts = (parse(lifetime) as Call).args.map((argument, i) => script.constant(argument, values[i]));
    const overTime = LIFETIMES[family]?.(texts, values);
    if (overTime) return { overTime, longRun: 'prob(1)' };
    throw new ModelError(`SHARPE has no law for the lifetime ${lifetime} of ${quoted(part.name)}.`);
  }
  const [probability, failure, repair] = (['failureProbability', 'failureRate', 'repairRate'] as const).map((field) => {
    const text = part[field] ?? '';
    if (isBlank(text)) return undefined;
    const value = scope.constant(new ExpressionField(scope.model, part, field, 'value'), FINITE);
    return { value, text: script.constant(text, value) };
  });
  if (!failure) return { overTime: `prob(${probability?.text})`, longRun: `prob(${probability?.text})` };
  if (!repair || repair.value === 0)
    return { overTime: `exp(${failure.text})`, longRun: `prob(${Number(failure.value > 0)})` };
  const rates = `${failure.text}, ${repair.text}`;
  return { overTime: `inst_unavail(${rates})`, longRun: `ss_unavail(${rates})` };
}

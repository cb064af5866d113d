import { listed, quoted } from '../base/notation';
import { plainNumber } from '../base/numbers';
import { didYouMean, nearestName } from '../base/suggest';
import { isBlank } from '../document/model';
import { asEvaluator } from '../expression/compile';
import { parse } from '../expression/parse';
import { ExpressionError } from '../expression/syntax';
import type { ExpressionField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import { FAMILIES, FAMILY_NAMES, familyIn, MAX_REPEATS, signatureOf, type FamilyName } from './families';

export interface DelaySpec {
  family: FamilyName;
  values: number[];
}

/** Reads a delay such as `weibull(2, life)`, whose arguments may use parameters. Throws a ModelError if it is wrong. */
export function readDelay(scope: Scope, field: ExpressionField): DelaySpec {
  return field.guard(() => {
    const { text } = field;
    if (isBlank(text)) throw new ExpressionError('is missing. Give one such as deterministic(2).');
    const call = parse(text);
    if (call.type !== 'call')
      throw new ExpressionError(
        'should name a distribution, as in deterministic(2) or uniform(1, 3).',
        { start: 0, end: text.length },
        /[(,]/.test(text) ? undefined : { replacement: `deterministic(${text.trim()})` },
      );
    const family = familyIn(call.name);
    if (!family) {
      const guess =
        nearestName(call.name, FAMILY_NAMES) ?? FAMILY_NAMES.find((name) => name.startsWith(call.name.toLowerCase()));
      throw new ExpressionError(
        `calls ${quoted(call.name)}, which is not a distribution.${didYouMean(guess) || ` They are ${listed(FAMILY_NAMES, 9)}.`}`,
        { start: call.start, end: call.start + call.name.length },
        guess === undefined ? undefined : { replacement: guess },
      );
    }
    const { args, repeats, objection } = FAMILIES[family];
    const times = call.args.length / args.length;
    if (!Number.isInteger(times) || times < 1 || times > (repeats ? MAX_REPEATS : 1))
      throw new ExpressionError(
        `should be ${signatureOf(family)}${repeats ? `, with up to ${MAX_REPEATS} rates` : ''}.`,
        call,
      );
    const values = call.args.map((argument, i) => {
      const [name, rule] = args[i % args.length];
      const value = asEvaluator(scope.compile(field, {}, argument))(undefined);
      if (rule.allows(value)) return value;
      throw new ExpressionError(`has ${plainNumber(value)} for its ${name}, which must be ${rule.wanted}.`, argument);
    });
    const fault = objection?.(values);
    if (fault) throw new ExpressionError(fault, call);
    return { family, values };
  });
}

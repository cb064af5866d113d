/** Conditions in the small language of the measures of GreatSPN's solver. */
import { compared, inexpressible, joined, negated, tokensAre, type Condition } from './linear';
import type { Project } from './project';

/** A comparison over more combinations of tokens than this would give a measure that is too long. */
const MAX_COMBINATIONS = 10_000;

/**
 * A measure compares a place only with a number or with another place. Any other comparison is split by the tokens in
 * its first place.
 * @param most the most tokens that each place can hold, if that is known.
 */
export function withoutSums(condition: Condition, most?: Int32Array): Condition {
  if ('join' in condition)
    return joined(
      condition.join,
      condition.parts.map((part) => withoutSums(part, most)),
    );
  const { places, operator, bound } = condition;
  const [[first, coefficient], ...rest] = places;
  if (rest.length === 0) return tokensAre(first, operator, bound / coefficient);
  const isStrict = (operator === '>=' && bound === 1) || (operator === '<=' && bound === -1);
  if (rest.length === 1 && coefficient === 1 && rest[0][1] === -1 && (bound === 0 || isStrict)) return condition;
  const isPositive = rest.every(([, each]) => each > 0);
  if (isPositive && bound === Number(operator === '>='))
    return joined(
      operator === '>=' ? '||' : '&&',
      [...places.keys()].map((place) => tokensAre(place, operator, bound)),
    );
  if (!most || [...places.keys()].reduce((cases, place) => cases * (most[place] + 1), 1) > MAX_COMBINATIONS)
    return inexpressible();
  const cases = Array.from({ length: most[first] + 1 }, (_, tokens) =>
    joined('&&', [
      tokensAre(first, '==', tokens),
      withoutSums(compared(new Map(rest), operator, bound - coefficient * tokens), most),
    ]),
  );
  return joined('||', cases);
}

/**
 * A measure has `&&` and `!`. The solver drops what follows `||` without a word, so De Morgan's law replaces it.
 * @param condition is one that `withoutSums` has given.
 */
export function measureConditionText(project: Project, condition: Condition): string {
  if (!('join' in condition)) {
    const [first, second] = [...condition.places.keys()].map((place) => `#${project.placeName(place)}`);
    // Between two places, a bound of 1 or -1 stands for a strict comparison.
    const operator = second && condition.bound !== 0 ? condition.operator[0] : condition.operator;
    return `${first} ${operator} ${second ?? condition.bound}`;
  }
  if (condition.join === '||') return `!(${measureConditionText(project, negated(condition))})`;
  return condition.parts.map((part) => measureConditionText(project, part)).join(' && ');
}

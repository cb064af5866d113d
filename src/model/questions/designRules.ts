/** Questions that ask for the value of a parameter. */
import { displayExpression } from '../base/notation';
import { plainNumber } from '../base/numbers';
import { bracketed } from '../expression/conditions';
import { namesBehind, namesUsedBy } from '../scope/uses';
import { COMPARISONS } from './conditions';
import type { Facts } from './facts';
import type { Rule } from './grammar';
import { phrase, type Phrase } from './phrase';

const SUCH_THAT = 'for_which|such|so|with|where|to_make';
const RANGE = 'between|from $number and|to $number';
/** Where no range is given, a count is tried up to this, and any other parameter within this factor of its value. */
const USUAL_RANGE = 100;

const numberOf = (value: number): Phrase => phrase(plainNumber(value), plainNumber(value));

export function designRules(facts: Facts): Rule[] {
  const { model, definitions } = facts.scope;
  const isCount = ({ text }: Phrase): boolean => namesBehind(model, definitions, 'count').has(namesUsedBy(text)[0]);
  function search(
    call: string,
    subject: string,
    parameter: Phrase,
    outcome: string,
    measure: Phrase,
    given: Phrase[],
  ): Phrase {
    const value = Math.abs(facts.constant(parameter.text) ?? 0) || 1;
    const usual = isCount(parameter) ? [1, USUAL_RANGE] : [value / USUAL_RANGE, value * USUAL_RANGE];
    const [low, high] = given.length > 0 ? given : usual.map((end) => numberOf(Number(end.toPrecision(2))));
    return phrase(
      `${call}(${subject}, ${parameter.text}, ${low.text}, ${high.text})`,
      `the ${call === 'least' ? 'least whole ' : ''}${parameter.words} from ${low.words} to ${high.words} at which this is ${outcome}: ${measure.words}`,
    );
  }
  const root = (parameter: Phrase, measure: Phrase, level: Phrase, range: Phrase[]): Phrase =>
    search('root', `${measure.text} - ${bracketed(level.text)}`, parameter, `exactly ${level.words}`, measure, range);

  /** The rule with a range after its parameter, and without one. */
  const withRange = (
    pattern: string,
    build: (parameter: Phrase, range: Phrase[], ...rest: Phrase[]) => Phrase,
  ): Rule[] => [
    [
      pattern.replace('$parameter', `$parameter ${RANGE}`),
      (parameter, low, high, ...rest) => build(parameter, [low, high], ...rest),
    ],
    [pattern, (parameter, ...rest) => build(parameter, [], ...rest)],
  ];
  return [
    ...withRange(`$parameter ${SUCH_THAT} $measure =|equals $number`, (parameter, range, measure, level) =>
      root(parameter, measure, level, range),
    ),
    ...COMPARISONS.slice(2).flatMap(([signs, operator]) =>
      withRange(
        `least|smallest|minimum $parameter ${SUCH_THAT} $measure ${signs} $number`,
        (parameter, range, measure, level) =>
          isCount(parameter) || range.length > 0
            ? search(
                'least',
                `${measure.text} ${operator} ${level.text}`,
                parameter,
                `${displayExpression(operator)} ${level.words}`,
                measure,
                range,
              )
            : root(parameter, measure, level, range),
      ),
    ),
    ...[
      ['minimises|minimizes', 'argmin', 'least'],
      ['maximises|maximizes', 'argmax', 'greatest'],
    ].flatMap(([verbs, call, extreme]) =>
      withRange(`$parameter which? ${verbs} $measure`, (parameter, range, measure) =>
        search(call, measure.text, parameter, extreme, measure, range),
      ),
    ),
  ];
}

/** What expressions do at high levels: proved where they end as polynomials, and otherwise found by trying many levels. */
import { asEvaluator } from '../expression/compile';
import type { Expression } from '../expression/syntax';
import type { Marking, Net } from '../kinds/net/compile';
import { Asymptotics, trimmed } from '../scope/asymptotics';
import { adHocField } from '../scope/expressionField';
import type { Scope } from '../scope/scope';

const EVERY_LEVEL_UP_TO = 2048;
export const PHASES_TRIED = 12;
/** A function that starts and stops again and again shows that early. */
const SWITCHES_KEPT = 3;
/** A value that falls to 0 from below this has only underflowed. */
const UNDERFLOW = 1e-200;

export const TRIED_LEVELS = Array.from({ length: EVERY_LEVEL_UP_TO + 270 }, (_, i) =>
  i <= EVERY_LEVEL_UP_TO ? i : Math.round(EVERY_LEVEL_UP_TO * 1.05 ** (i - EVERY_LEVEL_UP_TO)),
);

/** The values at the tried levels, for each of the first phases. All of `places` hold that many tokens, and every firing rate is 1. */
export function valuesFarOut(
  scope: Scope,
  net: Net,
  expression: Expression,
  places: string[],
  phases: Marking[],
): number[][] {
  let phase = phases[0];
  const occupancy = (id: string): ((level: number) => number) => {
    const p = net.places.findIndex((place) => place.id === id);
    return places.includes(id) ? (level) => level : () => phase[p];
  };
  const evaluate = asEvaluator(
    scope.compile(adHocField(scope.model, ''), { occupancy, firingRate: () => () => 1 }, expression),
  );
  return phases.slice(0, PHASES_TRIED).map((each) => {
    phase = each;
    return TRIED_LEVELS.map((level) => evaluate(level));
  });
}

export interface FarBehaviour {
  /** The highest degree among the expressions in the end. It is infinite if one is not known to be a polynomial. */
  degree: number;
  /** The levels at which a comparison changes its outcome, or such an expression starts or stops being 0. */
  thresholds: Set<number>;
}

export function farBehaviour(
  scope: Scope,
  net: Net,
  expressions: Expression[],
  place: string,
  phases: Marking[],
): FarBehaviour {
  const asymptotics = new Asymptotics(scope, (id) => id === place);
  const { thresholds } = asymptotics;
  const lengthIn = (expression: Expression, marking: Marking): number => {
    const tokens = (id: string): number => marking[net.places.findIndex((each) => each.id === id)];
    return trimmed(asymptotics.of(expression, { tokens, firingRate: () => 1 }))?.length ?? Infinity;
  };
  let degree = 0;
  for (const expression of expressions) {
    const own = phases.reduce((most, marking) => Math.max(most, lengthIn(expression, marking) - 1), 0);
    degree = Math.max(degree, own);
    for (const values of own === Infinity ? valuesFarOut(scope, net, expression, [place], phases) : []) {
      const switches = TRIED_LEVELS.filter((_, i) => {
        const [before, now] = [Math.abs(values[i - 1]), Math.abs(values[i])];
        return (before === 0 && now > 0) || (before > UNDERFLOW && now === 0);
      });
      for (const level of switches.slice(0, SWITCHES_KEPT)) thresholds.add(level);
    }
  }
  return { degree, thresholds };
}

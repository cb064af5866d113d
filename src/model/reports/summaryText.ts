import { counted, formatCount } from '../base/numbers';
import type { Summary } from '../measures/analysis';

/** The short phrases that describe a chain: "4 states", "irreducible". */
export function summaryPhrases({
  states,
  vanishing,
  transient,
  closedClasses,
  absorbing,
  irreducible,
  period,
  phrases,
}: Summary): string[] {
  return (
    phrases ??
    [
      counted(states, 'state') + (vanishing > 0 ? ` + ${formatCount(vanishing)} vanishing` : ''),
      irreducible && 'irreducible',
      period !== undefined && (period === 1 ? 'aperiodic' : `period ${period}`),
      transient > 0 && `${formatCount(transient)} transient`,
      !irreducible && closedClasses > absorbing && counted(closedClasses, 'closed class', 'closed classes'),
      !irreducible && absorbing > 0 && `${formatCount(absorbing)} absorbing`,
    ].filter((phrase) => phrase !== false)
  );
}

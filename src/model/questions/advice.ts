/** Why a text has no reading, and what to do about it. */
import { quoted } from '../base/notation';
import { didYouMean, nearestName } from '../base/suggest';
import { MEASURE_SIGNATURES } from '../expression/measureCalls';
import { tokenize } from '../expression/tokenize';
import { unitsInAYear } from '../measures/dependability';
import { upConditions } from './conditions';
import type { Facts } from './facts';
import { grammarOf } from './questions';
import { queuesOf } from './queueingRules';
import { faultOf } from './read';
import { wordsOf } from './words';

/** Whether a text is meant as a plain expression. */
export const callsAMeasure = (text: string): boolean =>
  tokenize(text).some(({ text: word, end }) => MEASURE_SIGNATURES.has(word) && text[end] === '(');

export function adviceOn(facts: Facts, text: string): string | undefined {
  if (facts.model.nodes.length === 0) return 'Draw the model first.';
  if (callsAMeasure(text)) return faultOf(facts, text);
  if (/\d,\d{3}\b/.test(text)) return 'Write a number without commas, as in 1000, and decimals with a point.';
  if (/(stationary|steady.state|limiting) (distribution|probabilities|vector)/i.test(text))
    return 'The whole distribution is under Tables. Ask here for one probability.';
  if (/\b(every|each|all) (starting|start|initial)/i.test(text))
    return 'The values for every start are under Tables, in Absorption or in Passage times.';
  if (/formula|closed.form/i.test(text)) return 'Ask for the measure itself, and then choose λ/μ beside the views.';
  if (/(return|recurrence) time|time to return/i.test(text) && facts.absorbing.length > 0)
    return 'A state from which the chain can be absorbed is transient, so its mean return time is infinite.';
  if (/availab|reliab|mtt[fr]|mtbf|downtime|^\s*[RA]\(/i.test(text) && upConditions(facts).length === 0)
    return 'Say when the system is up, as in "MTTF with up when …", or mark it in the Dependability view.';
  if (!/response|waiting|utili[sz]ation|loss|blocking/i.test(text)) return undefined;
  const queues = queuesOf(facts);
  if (queues.length === 0 && facts.states.length > 0)
    return facts.isDiscrete
      ? "Little's law needs every arrival, and this chain does not show one that falls in the same step as a departure."
      : 'A queue needs the number of jobs in each state, and no absorbing state. Name the states 0, 1, 2 and so on, or add a reward called "jobs".';
  if (/waiting|utili/i.test(text) && !queues.some(({ waiting }) => waiting))
    return 'The model does not show how many jobs are in service. Ask for the response time, and subtract the mean service time.';
  if (/loss|blocking/i.test(text) && !queues.some(({ loss }) => loss))
    return 'The model does not show a Poisson stream of arrivals that can be turned away.';
  return undefined;
}

/** Names the first word that neither the grammar nor the model has. The last word may be unfinished, and is left alone. */
export function unknownWordIn(facts: Facts, text: string): string | undefined {
  const patterns = Object.values(grammarOf(facts)).flatMap(({ rules = [] }) => rules.map(([pattern]) => pattern));
  const known = new Set([
    ...patterns.flatMap((pattern) => pattern.split(/[ |_?]/)),
    ...[...facts.names].flatMap((name) => wordsOf(name).map(({ key }) => key)),
  ]);
  const unknown = wordsOf(text).find(
    ({ key, isFiller, end }) =>
      !isFiller && end < text.length && /^\p{L}{2}/u.test(key) && !known.has(key) && !unitsInAYear(key),
  );
  if (!unknown) return undefined;
  const word = text.slice(unknown.start, unknown.end);
  return `${quoted(word)} is not a name in this model, or a word that is understood.${didYouMean(nearestName(word, facts.names))}`;
}

/** The measures that a generated birth-death chain comes with. */
import { addMeasure, addReward, freeName, rename } from '../../document/edits';
import type { Model } from '../../document/model';
import { bracketed } from '../../expression/conditions';
import { tokenize } from '../../expression/tokenize';

export const [BIRTH, DEATH] = ['birth', 'death'];

const usesLevel = (rate: string): boolean => tokenize(rate).some(({ type, text }) => type === 'word' && text === 'n');

/** The c of a death rate min(n, c)·μ. Any other rate that depends on n does not show how many jobs are in service. */
export function serversOf(death: string): string | undefined {
  if (!usesLevel(death)) return '1';
  const factor = /min\( *(?:n *, *([\p{L}\d_]+)|([\p{L}\d_]+) *, *n) *\)/u.exec(death);
  const rest = factor && death.replace(factor[0], '@');
  return rest && !usesLevel(rest) && /^[^-+?^/(]*@[^-+?^]*$/.test(rest) ? (factor[1] ?? factor[2]) : undefined;
}

export function addAbsorptionMeasures(model: Model, ends: number[]): void {
  if (ends.length > 1) for (const end of ends) addMeasure(model, `Absorption in ${end}`, `reach(in(${end}))`);
  addMeasure(model, 'Mean time to absorption', `timeTo(in(${ends.join(', ')}))`);
}

/** Adds the number of jobs as a reward, and its mean. It returns the name of the reward. */
export function addMeanNumber(model: Model): string {
  const id = addReward(model);
  const jobs = model.parameters.some(({ name }) => name === 'jobs') ? freeName(model.parameters, 'jobs', 1) : 'jobs';
  rename(model, id, jobs);
  model.rewards[0].amounts = Object.fromEntries(model.nodes.slice(1).map((state) => [state.id, state.name]));
  addMeasure(model, 'Mean number', `steady(${jobs})`);
  return jobs;
}

/**
 * Little's law counts the jobs that get in, which is the flow along all the birth arcs.
 * @param lastBirth is the birth rate in the last state, where arrivals are lost.
 */
export function addQueueMeasures(model: Model, birth: string, death: string, lastBirth: string): void {
  const jobs = addMeanNumber(model);
  const [full, admitted] = [`in(${model.nodes.length - 1})`, `steady(rate(${BIRTH}))`];
  const lost = `steady(${bracketed(lastBirth)}*${full})`;
  // Arrivals see the long-run probabilities only if their rate is the same in every state.
  if (!usesLevel(birth)) addMeasure(model, 'Loss probability', `steady(${full})`);
  else if (lastBirth !== '0') addMeasure(model, 'Loss probability', `${lost} / (${admitted} + ${lost})`);
  const servers = serversOf(death);
  if (servers) addMeasure(model, 'Waiting time', `steady(max(${jobs} - ${servers}, 0)) / ${admitted}`);
  addMeasure(model, 'Response time', `steady(${jobs}) / ${admitted}`);
}

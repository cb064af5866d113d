import { readFileSync } from 'node:fs';
import { viewContextOf } from '../api/views';
import { ProblemList } from '../model/base/problem';
import { stateSpaceView } from '../model/reports/stateSpace';
import { modelOf, sessionOf } from './models';

export const contextOf = (file, request = {}) => viewContextOf(sessionOf(modelOf(file)), request, new ProblemList());
export const stateSpaceOf = (file, request = {}) => stateSpaceView(contextOf(file, request));

/** The fork-and-join example with so many tokens. */
export function forkJoin(tokens) {
  const file = JSON.parse(readFileSync('examples/fork-join.sojourn.json', 'utf8'));
  file.parameters.find(({ name }) => name === 'N').value = tokens;
  return file;
}

import { LIMITS } from '../../base/limits';
import { formatCount } from '../../base/numbers';
import { ModelError } from '../../base/problem';
import { nodesOfType } from '../../document/model';
import { namedRewardVector } from '../../measures/rewards';
import type { Session } from '../../session/session';
import { markovChain } from '../../solvers/mrgp/process';
import type { Written } from '../common/written';
import { Program } from './program';
import { onlyStart, spreadStart } from './start';
import { atom, compare, literal, logic, ONE, TRUE, type Term } from './terms';

/** A net as the chain of its tangible markings, in numbers. The places come along as variables, for queries to use. */
export function writeMarkingChain(session: Session): Written {
  const { model, scope } = session;
  const analysis = session.analysis();
  const { space } = analysis;
  const { rates, initial, stay } = markovChain(space.process);
  const lacking = stay ? 'discrete-time nets' : 'immediate transitions';
  if (rates.size > LIMITS.exportedStates)
    throw new ModelError(
      `PRISM has no ${lacking}, so this net would be written state by state, and its ${formatCount(rates.size)} states are more than the limit of ${formatCount(LIMITS.exportedStates)}. Use fewer tokens${stay ? '' : ', or make the transitions timed'}.`,
    );
  const program = new Program(scope, () => ({ when: TRUE, amount: ONE }));
  program.notices.push(
    `PRISM has no ${lacking}, so the net is written as the chain of its ${formatCount(rates.size)} tangible markings, with numbers in place of parameters. Run PRISM with -explicit.`,
  );
  const places = nodesOfType(model, 'place').map((place) => ({
    name: program.nameOf(place),
    tokens: space.occupancy(place.id),
  }));
  const s = program.identifiers.take('s');
  const variables = [{ name: s, tokens: (state: number): number => state }, ...places];
  const states = [...initial.keys()];
  const equals = (name: string, value: number): Term => compare(atom(name, 'int'), '=', literal(value));

  const commands = states.map((state) => {
    const updates = stay?.[state] ? [`${literal(stay[state]).text} : true`] : [];
    for (let e = rates.rowStart[state]; e < rates.rowStart[state + 1]; e++) {
      const next = rates.columns[e];
      const changed = variables.filter(({ tokens }) => tokens(next) !== tokens(state));
      const update = changed.map(({ name, tokens }) => `(${name}'=${tokens(next)})`).join('&');
      updates.push(`${literal(rates.values[e]).text} : ${update}`);
    }
    return `  [] ${s} = ${state} -> ${updates.join(' + ') || 'true'};`;
  });

  const start = onlyStart(initial);
  const declarations = variables.map(({ name, tokens }) => {
    const most = states.reduce((most, state) => Math.max(most, tokens(state)), 1);
    return `  ${name} : [0..${most}]${start === undefined ? '' : ` init ${tokens(start)}`};`;
  });
  const isAt = (state: number): Term =>
    logic(
      '&',
      variables.map(({ name, tokens }) => equals(name, tokens(state))),
    );
  const rewards = model.rewards.flatMap((reward) => {
    const vector = namedRewardVector(scope, analysis, reward);
    const earning = states.filter((state) => vector[state] !== 0);
    return program.structure(
      reward,
      earning.map((state) => ({ when: equals(s, state), amount: literal(vector[state]) })),
    );
  });
  return program.write(stay ? 'dtmc' : 'ctmc', [
    `module ${program.identifiers.take('markings')}`,
    ...declarations,
    '',
    ...commands,
    'endmodule',
    ...(start === undefined ? spreadStart(program, initial, isAt) : []),
    ...rewards,
  ]);
}

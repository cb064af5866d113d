import { LIMITS } from '../../base/limits';
import { nodesOfType } from '../../document/model';
import { initialComment } from '../../kinds/chain/draft';
import { namedRewardVector } from '../../measures/rewards';
import type { Session } from '../../session/session';
import { flatChain } from '../../transform/flatChain';
import { Identifiers, PRISM_WORDS } from '../common/identifiers';
import { leftOut, type Written } from '../common/written';

const fileOf = (...lines: (string | string[])[]): string => `${lines.flat().join('\n')}\n`;

/** A .tra with its .sta and .lab, and a .srew for each reward. A reward per firing is written as its rate in each state. */
export function writeExplicit(session: Session): Written {
  const { model, scope } = session;
  const { analysis, initial, stay, row } = flatChain(session, 'PRISM explicit', LIMITS.exportedStates);
  const states = [...initial.keys()];
  const identifiers = new Identifiers(PRISM_WORDS);
  const rewards = model.rewards.map((reward) => ({
    name: identifiers.take(reward.name),
    vector: namedRewardVector(scope, analysis, reward),
  }));
  const places = nodesOfType(model, 'place').map(({ id, name }) => ({
    name: identifiers.take(name),
    read: analysis.space.occupancy(id),
  }));
  const variables =
    places.length > 0 ? places : [{ name: identifiers.take('s'), read: (state: number): number => state }];
  const transitions = states.flatMap((state) => row(state).map(([to, value]) => `${state} ${to} ${value}`));
  const isDead = (state: number): boolean => !stay && row(state).length === 0;
  const labels = states.flatMap((state) =>
    initial[state] > 0 || isDead(state) ? `${state}:${initial[state] > 0 ? ' 0' : ''}${isDead(state) ? ' 1' : ''}` : [],
  );
  const spread = !initial.includes(1);
  return {
    text: fileOf(
      `# Transitions (${stay ? 'DTMC' : 'CTMC'})`,
      spread ? `# ${initialComment(initial, 0)}` : [],
      `${states.length} ${transitions.length}`,
      transitions,
    ),
    companionFiles: [
      {
        ending: '.sta',
        text: fileOf(
          '# States',
          `(${variables.map(({ name }) => name).join()})`,
          states.map((state) => `${state}:(${variables.map(({ read }) => read(state)).join()})`),
        ),
      },
      { ending: '.lab', text: fileOf('# Labels', '0="init" 1="deadlock"', labels) },
      ...rewards.map(({ name, vector }, i) => {
        const lines = states.flatMap((state) => (vector[state] === 0 ? [] : `${state} ${vector[state]}`));
        return {
          ending: `${rewards.length > 1 ? i + 1 : ''}.srew`,
          text: fileOf(`# Reward structure "${name}"`, '# State rewards', `${states.length} ${lines.length}`, lines),
        };
      }),
    ],
    notices: [
      ...(places.length > 0 ? [] : ['The states are numbered from 0, in their order in the model.']),
      ...(spread
        ? [
            'PRISM has no initial distribution: each possible start is labelled "init", and the probabilities are in a comment.',
          ]
        : []),
      ...leftOut(model, 'PRISM explicit', ['parameters', 'measures']),
    ],
  };
}

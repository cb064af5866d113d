/** The token game. It only reads the model. */
import { create } from 'zustand';
import { Scope } from '../model/expression/scope';
import type { Move, Player } from '../model/kinds/player';
import { KINDS } from '../model/kinds/registry';
import { nextVisit, type Visit } from '../model/measures/samplePath';
import { ProblemList } from '../model/problem';
import { useDocument } from './document';

export const MOST_FIRINGS = 20_000;

interface Game {
  player: Player;
  path: Visit[];
  /** What can fire now. */
  moves: Move[];
}

/** There is a game only while its view is open, and the model can be played. */
export const useGame = create<{ game?: Game; fault?: string }>(() => ({}));

function update(change: (game: Game | undefined) => Omit<Game, 'moves'> | undefined): void {
  const problems = new ProblemList();
  const game = problems.attempt(() => {
    const changed = change(useGame.getState().game);
    return (
      changed && { ...changed, moves: changed.player.options(changed.path[changed.path.length - 1].position).moves }
    );
  });
  useGame.setState({ game, fault: problems.all.at(0)?.message });
}

export function startGame(): void {
  const { model } = useDocument.getState();
  update(() => {
    const player = KINDS[model.kind].player(new Scope(model));
    return { player, path: [{ position: player.start(Math.random()), time: 0 }] };
  });
}

export function endGame(): void {
  update(() => undefined);
}

/** Fires the chosen element, or at random by the model's own rates. */
export function fire(times: number, chosen?: string): void {
  const discrete = KINDS[useDocument.getState().model.kind].time === 'discrete';
  update((game) => {
    if (!game) return undefined;
    const path = [...game.path];
    for (let i = 0; i < times && path.length <= MOST_FIRINGS; i++) {
      const visit = nextVisit(game.player, path[path.length - 1], discrete, Math.random, chosen);
      if (visit) path.push(visit);
    }
    return { ...game, path };
  });
}

export function stepBack(): void {
  update((game) => game && { ...game, path: game.path.slice(0, Math.max(1, game.path.length - 1)) });
}

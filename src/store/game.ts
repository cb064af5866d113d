/** The token game. It only reads the model. */
import { create } from 'zustand';
import { ProblemList } from '../model/base/problem';
import type { GameState, Move, TokenGame } from '../model/simulation/tokenGame';

export const MAX_FIRINGS = 20_000;

interface Game {
  rules: TokenGame;
  path: GameState[];
  /** What is enabled now. */
  moves: Move[];
}

/** There is a game only while its view is open, and the model can be played. */
export const useGame = create<{ game?: Game; fault?: string }>(() => ({}));

function update(change: (game: Game | undefined) => Omit<Game, 'moves'> | undefined): void {
  const problems = new ProblemList();
  const game = problems.attempt(() => {
    const changed = change(useGame.getState().game);
    return changed && { ...changed, moves: changed.rules.moves(changed.path[changed.path.length - 1]) };
  });
  useGame.setState({ game, fault: problems.all.at(0)?.message });
}

export function startGame(makeRules: () => TokenGame): void {
  update(() => {
    const rules = makeRules();
    return { rules, path: [rules.start(Math.random)] };
  });
}

export function endGame(): void {
  update(() => undefined);
}

/** Fires the chosen element, or at random by the model's own rates. */
export function fire(times: number, chosen?: string): void {
  update((game) => {
    if (!game) return undefined;
    const path = [...game.path];
    for (let i = 0; i < times && path.length <= MAX_FIRINGS; i++) {
      const visit = game.rules.next(path[path.length - 1], Math.random, chosen);
      if (visit) path.push(visit);
    }
    return { ...game, path };
  });
}

export function stepBack(): void {
  update((game) => game && { ...game, path: game.path.slice(0, Math.max(1, game.path.length - 1)) });
}

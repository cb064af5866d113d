import { useMemo, type MouseEvent } from 'react';
import type { Model } from '../../model/document/model';
import type { Overlay } from '../../model/drawing/appearance';
import type { Occupancy } from '../../model/simulation/tokenGame';
import { fire, useGame } from '../../store/game';

export interface Journey {
  /** Tells one firing from the next. */
  step: number;
  /** The arcs that tokens run along, and in which half of the firing. */
  legs: { arc: string; second: boolean }[];
}

interface GameView {
  /** The model with the game's tokens in place of its own. */
  model: Model;
  overlay: Overlay;
  /** The transitions or arcs that can fire. */
  lit: ReadonlySet<string>;
  journey: Journey;
  /** Fires what is clicked, or the arc that leads to it. */
  onClick: (event: MouseEvent) => void;
}

export function withTokens(model: Model, position: Occupancy): Model {
  return {
    ...model,
    nodes: model.nodes.map((node) =>
      node.type === 'place' ? { ...node, tokens: String(position.get(node.id) ?? 0) } : node,
    ),
  };
}

/** What the token game lays over the drawing, while it is on. */
export function useGameView(model: Model): GameView | undefined {
  const game = useGame((state) => state.game);
  return useMemo(() => {
    if (!game) return undefined;
    const { position, via } = game.path[game.path.length - 1];
    const travelled = model.arcs.filter(
      ({ id, from, to, inhibitor }) => !inhibitor && via !== undefined && [id, from, to].includes(via),
    );
    return {
      model: withTokens(model, position),
      overlay: { values: new Map(), doubtful: false, current: new Set(position.keys()) },
      lit: new Set(game.moves.flatMap(({ element, later }) => (later ? [] : element))),
      journey: { step: game.path.length, legs: travelled.map(({ id, from }) => ({ arc: id, second: from === via })) },
      onClick(event) {
        const id = (event.target as Element).closest<HTMLElement>('.react-flow__node, .arc, .label')?.dataset.id;
        const move = game.moves.find(
          ({ element }) => element === id || model.arcs.some((arc) => arc.id === element && arc.to === id),
        );
        if (!move) return;
        event.stopPropagation();
        // The second click of a quick pair is a firing too, and must not open the editor.
        if (event.type === 'click') fire(1, move.element);
      },
    };
  }, [game, model]);
}

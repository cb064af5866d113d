import { useEffect, type ReactNode } from 'react';
import { nodesOfType, type Model } from '../../../model/document/model';
import type { Occupancy } from '../../../model/simulation/tokenGame';
import { fire, useGame } from '../../../store/game';
import { usePart, useResults } from '../../../store/results';
import { changeRequest, showView } from '../../../store/solving';
import { Waiting } from '../../figures/Waiting';
import { GraphPane } from '../stateSpace/GraphPane';

const keyOf = (model: Model, position: Occupancy): string =>
  nodesOfType(model, 'place')
    .map(({ id }) => position.get(id) ?? 0)
    .join();

/** Fires a transition that leads to the marking with this key, if there is one. */
function fireTowards(model: Model, key: string): void {
  const { game } = useGame.getState();
  const move = game?.moves.find(({ element }) => {
    const next = game.rules.next(game.path[game.path.length - 1], Math.random, element);
    return next && keyOf(model, next.position) === key;
  });
  if (move) fire(1, move.element);
}

/** The graph of a net's markings, with the one that the game is in lit. */
export function GameGraph({ model, position }: { model: Model; position: Occupancy }): ReactNode {
  useEffect(() => {
    showView('gameGraph');
    return () => {
      if (useResults.getState().view === 'gameGraph') showView(undefined);
    };
  }, []);

  const { value: graph, stale } = usePart('gameGraph');
  const key = keyOf(model, position);
  const keys = graph?.tokens.map((tokens) => tokens.join()) ?? [];
  const node = graph?.diagram.nodes[keys.indexOf(key)];
  // A large graph is drawn again only when the game reaches the edge of the part that is on screen.
  const isAtEdge = graph?.partial && (!node || node.folded);
  useEffect(() => {
    if (isAtEdge) changeRequest({ position: key.split(',').map(Number) });
  }, [isAtEdge, key]);

  if (!graph) return <Waiting />;
  const { diagram, partial } = graph;
  return (
    <GraphPane
      label="Reachability graph"
      diagram={diagram}
      stale={stale}
      keepsDirection={partial}
      focus={node && Number(node.id)}
      lit
      follows
      onChoose={(marking) => fireTowards(model, keys[diagram.nodes.findIndex(({ id }) => id === String(marking))])}
    >
      Click a next marking to go there.
    </GraphPane>
  );
}

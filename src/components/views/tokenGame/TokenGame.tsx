import { FastForward, Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { counted, formatNumber } from '../../../model/base/numbers';
import { arcEnds, elementOf } from '../../../model/document/elements';
import { nodesOfType, type Model } from '../../../model/document/model';
import type { Compiler } from '../../../model/kinds/common/compiledModel';
import { Scope } from '../../../model/scope/scope';
import type { TokenGame } from '../../../model/simulation/tokenGame';
import { useDocument } from '../../../store/document';
import { endGame, fire, MAX_FIRINGS, startGame, stepBack, useGame } from '../../../store/game';
import { usePart, useResults } from '../../../store/results';
import { IconButton } from '../../controls/IconButton';
import { Segmented } from '../../controls/Segmented';
import { DataTable } from '../../figures/DataTable';
import { Figure } from '../../figures/Figure';
import { GameGraph } from './GameGraph';
import { pathCharts } from './pathCharts';
import './tokenGame.css';

const STEP_MS = 800;
const LEAP = 500;
const MAX_LISTED = 100;
const GRAPH = 'Graph';

function labelOf(model: Model, id: string | undefined): string {
  const element = elementOf(model, id ?? '');
  return element?.type === 'arc' ? arcEnds(model, element) : displayName(element?.name ?? '(start)');
}

const start = (compile: Compiler<TokenGame>): void => startGame(() => compile(new Scope(useDocument.getState().model)));

export function TokenGameView({ model, compile }: { model: Model; compile: Compiler<TokenGame> }): ReactNode {
  const { game, fault } = useGame();
  const resultsVersion = useDocument((state) => state.resultsVersion);
  useEffect(() => {
    start(compile);
    return endGame;
  }, [resultsVersion, compile]);

  const [wantsToPlay, setWantsToPlay] = useState(false);
  const over = !game || game.moves.length === 0 || game.path.length > MAX_FIRINGS;
  const playing = wantsToPlay && !over;
  useEffect(() => {
    const timer = playing ? setInterval(fire, STEP_MS, 1) : undefined;
    return () => clearInterval(timer);
  }, [playing]);

  const { value: steady, stale } = usePart('steady');
  const reward = useResults((results) => results.request.reward);
  const means = !stale && steady?.accurate ? steady.nodeMeans : undefined;
  const charts = useMemo(() => game && pathCharts(model, game.path, reward, means), [model, game, reward, means]);
  const [chosen, setChosen] = useState('');
  if (!game || !charts) return <p className="placeholder">{fault}</p>;

  const names = [...Object.keys(charts), ...(nodesOfType(model, 'place').length > 0 ? [GRAPH] : [])];
  const chart = names.includes(chosen) ? chosen : names[0];
  const trace = game.path
    .slice(-MAX_LISTED)
    .toReversed()
    .map(({ via, time }) => [via === undefined && time > 0 ? '(nothing)' : labelOf(model, via), time]);
  const chooser = <Segmented label="Chart" options={names} value={chart} onChange={setChosen} />;
  const { position, time: now } = game.path[game.path.length - 1];
  return (
    <div className="token-game">
      <div className="game-panes">
        <div className="game-controls stack">
          <div className="row">
            <IconButton icon={RotateCcw} label="Start again" onClick={() => start(compile)} />
            <IconButton icon={StepBack} label="Step back" disabled={game.path.length === 1} onClick={stepBack} />
            <IconButton
              icon={playing ? Pause : Play}
              label={playing ? 'Pause' : 'Play at random'}
              disabled={over}
              onClick={() => setWantsToPlay(!playing)}
            />
            <IconButton icon={StepForward} label="Fire one at random" disabled={over} onClick={() => fire(1)} />
            <IconButton
              icon={FastForward}
              label={`Fire ${LEAP} at random`}
              disabled={over}
              onClick={() => fire(LEAP)}
            />
          </div>
          <p className={over ? 'muted small' : 'muted small advice'}>
            {game.moves.length === 0
              ? 'Nothing can fire.'
              : over
                ? 'That is as long as a run gets.'
                : 'Click what is lit, here or on the drawing.'}
          </p>
          <div className="chips" role="group" aria-label="Can fire">
            {game.moves.map(({ element, due, later }) => (
              <button key={element} type="button" disabled={later} onClick={() => fire(1, element)}>
                {labelOf(model, element)}
                {due !== undefined && ` in ${formatNumber(Number(due.toPrecision(3)))}`}
              </button>
            ))}
          </div>
          <p className="muted small">
            {counted(game.path.length - 1, 'firing')} by time {formatNumber(now)}
          </p>
        </div>
        {chart === GRAPH ? (
          <figure className="figure" aria-label="The game on the reachability graph">
            <div className="figure-bar">{chooser}</div>
            <GameGraph model={model} position={position} />
          </figure>
        ) : (
          <Figure spec={charts[chart]} name="sample-path" stale={false}>
            {chooser}
          </Figure>
        )}
        <div className="game-trace">
          <DataTable table={{ headings: ['Fired', 'At time'], rows: trace }} label="Trace" />
        </div>
      </div>
    </div>
  );
}

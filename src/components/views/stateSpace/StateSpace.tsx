import { Search } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { counted, formatCount } from '../../../model/base/numbers';
import { isDiscrete, type Model } from '../../../model/document/model';
import type { Scene } from '../../../model/drawing/scene';
import type { StateSpaceReport } from '../../../model/reports/stateSpace';
import type { Stage } from '../../../model/reports/view';
import { reportFailure } from '../../../store/loadFailure';
import { usePart, useResults } from '../../../store/results';
import { changeRequest } from '../../../store/solving';
import { IconButton } from '../../controls/IconButton';
import { Segmented } from '../../controls/Segmented';
import { DataTable } from '../../figures/DataTable';
import { Waiting } from '../../figures/Waiting';
import { Calculations, EliminationSteps } from './EliminationSteps';
import type { PictureFormat } from './exportGraph';
import { GraphPane } from './GraphPane';
import { MarkingList } from './MarkingList';
import { StateSpaceMenu } from './StateSpaceMenu';
import './stateSpace.css';

const NAMES = { reachability: 'Reachability', elimination: 'Elimination', reduced: 'Reduced' };

function countsOf({ counts: { markings, vanishing, arcs }, partial, diagram, isInfinite }: StateSpaceReport): string {
  if (isInfinite) return 'The first of infinitely many markings';
  const drawn = partial ? `${diagram?.nodes.length} of ` : '';
  const kinds = vanishing > 0 ? ` (${formatCount(vanishing)} vanishing)` : '';
  return `${drawn}${counted(markings, 'marking')}${kinds}, ${counted(arcs, 'arc')}`;
}

/** Why a stage has neither a picture nor a table. */
function excuseFor({ stage, elimination }: StateSpaceReport): string {
  if (stage === 'matrix') return 'The matrix is too large to read here. The reduced graph has the same numbers.';
  return elimination
    ? 'This step has too many arcs to draw.'
    : 'The net has too many markings to eliminate them one at a time. Try it with fewer tokens.';
}

function choose({ chosen, partial, diagram }: StateSpaceReport, marking: number): void {
  const node = diagram?.nodes.find(({ id }) => id === String(marking));
  if (!partial || (node && !node.folded))
    return changeRequest({ marking: marking === chosen?.marking ? undefined : marking });
  const earlier = node ? (useResults.getState().request.unfolded ?? []) : [];
  changeRequest({ marking, unfolded: [...earlier, marking] });
}

export function StateSpace({ model }: { model: Model }): ReactNode {
  const { value: report, stale } = usePart('stateSpace');
  const wanted = useResults((results) => results.request.stage);
  const [listOpen, setListOpen] = useState(false);
  const scene = useRef<Scene>(undefined);
  if (!report) return <Waiting />;

  const { stages, stage, diagram, partial, elimination, matrix, places, chosen } = report;
  const nameOf = (each: Stage): string => (each === 'matrix' ? `Matrix ${isDiscrete(model) ? 'P' : 'Q'}` : NAMES[each]);
  const order = places && `Places in order: (${places.join(' ')})`;
  const caption = (
    <>
      {elimination ? <Calculations elimination={elimination} /> : <p>{countsOf(report)}</p>}
      {!elimination && diagram && report.counts.vanishing > 0 && <p>Dashed markings are vanishing.</p>}
      {partial && <p>Choose a marking with + to unfold it.</p>}
      {order && <p>{order}</p>}
    </>
  );
  function onExport(format: PictureFormat): void {
    const shown = scene.current;
    const lines = [...(elimination?.calculations.map(({ calculation }) => calculation) ?? []), order ?? ''];
    import('./exportGraph').then(
      ({ exportGraph }) => shown && exportGraph(format, shown, model, stage, lines.join('\n').trim()),
      (error: Error) => reportFailure('The graph could not be exported', error),
    );
  }
  return (
    <div className={listOpen ? 'state-space list-open' : 'state-space'}>
      <div className="state-space-bar">
        <Segmented
          label="Stage"
          options={stages.map(nameOf)}
          value={nameOf(stages.find((each) => each === wanted) ?? stage)}
          onChange={(name) => changeRequest({ stage: stages.find((each) => nameOf(each) === name) })}
        />
        <div className="spacer" />
        <span className="list-toggle">
          <IconButton
            icon={Search}
            label="List the markings"
            aria-pressed={listOpen}
            onClick={() => setListOpen(!listOpen)}
          />
        </span>
        <StateSpaceMenu model={model} report={report} stale={stale} onExport={onExport} />
      </div>
      <div className="state-space-body">
        <div className={`state-space-stage ${stage}-stage`}>
          {elimination && <EliminationSteps elimination={elimination} />}
          {diagram ? (
            <GraphPane
              key={stage}
              label={`${nameOf(stage)} graph`}
              diagram={diagram}
              stale={stale}
              keepsDirection={partial || Boolean(elimination)}
              sceneRef={scene}
              focus={elimination?.marking?.number ?? chosen?.marking}
              lit={!elimination?.marking}
              follows={Boolean(partial || elimination?.marking)}
              onChoose={(marking) => choose(report, marking)}
            >
              {caption}
            </GraphPane>
          ) : (
            <>
              <div className={stale ? 'figure-body stale' : 'figure-body'}>
                {matrix ? (
                  <DataTable
                    label={nameOf(stage)}
                    table={{
                      headings: ['From \\ to', ...matrix.labels],
                      rows: matrix.rows.map((row, i) => [matrix.labels[i], ...row]),
                      diagonal: true,
                    }}
                  />
                ) : (
                  <p className="placeholder">{excuseFor(report)}</p>
                )}
              </div>
              <div className="graph-caption muted small">{caption}</div>
            </>
          )}
        </div>
        <MarkingList report={report} stale={stale} onChoose={(marking) => choose(report, marking)} />
      </div>
    </div>
  );
}

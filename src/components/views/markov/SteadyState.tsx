import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { LIMITS } from '../../../model/base/limits';
import { displayName } from '../../../model/base/notation';
import { formatCount } from '../../../model/base/numbers';
import { arcEnds } from '../../../model/document/elements';
import { nodesOfType, type Model } from '../../../model/document/model';
import { paletteColour } from '../../../model/drawing/marks';
import { EXACT_KEYS } from '../../../model/exact/tableKeys';
import type { StateRow, SteadyReport } from '../../../model/reports/steadyReport';
import { usePart, useResults } from '../../../store/results';
import { showView } from '../../../store/solving';
import { Segmented } from '../../controls/Segmented';
import { coloursOf, type ChartSpec } from '../../figures/chartSpec';
import type { Table } from '../../figures/DataTable';
import { Figure } from '../../figures/Figure';
import { Credentials } from '../../figures/ResultValue';
import { Waiting } from '../../figures/Waiting';

const MAX_BARS = 30;
const MAX_LONG_BARS = 10;

type View = 'States' | 'Markings' | 'Mean tokens' | 'Throughput';

function classOf({ type, closedClass, period }: StateRow, severalClasses: boolean): string {
  return (
    type +
    (type === 'recurrent' && severalClasses ? `, class ${closedClass}` : '') +
    (period && period > 1 ? `, period ${period}` : '')
  );
}

function tableFor(view: View, model: Model, steady: SteadyReport, severalClasses: boolean): Table {
  const colourOf = coloursOf(model);
  if (view === 'Mean tokens') {
    const places = nodesOfType(model, 'place').filter(({ id }) => steady.nodeMeans.has(id));
    return {
      headings: ['Place', view],
      rows: places.map(({ id, name }) => [displayName(name), steady.nodeMeans.get(id) ?? NaN]),
      colours: places.map(({ id }) => colourOf(id, 0)),
      exactKey: (row) => EXACT_KEYS.element(places[row].id),
    };
  }
  if (view === 'Throughput') {
    const firing = [...model.nodes, ...model.arcs].filter(({ id }) => steady.throughputs.has(id));
    const rows = firing.map((element) => [
      element.type === 'arc'
        ? arcEnds(model, element) + (element.name && ` (${element.name})`)
        : displayName(element.name),
      steady.throughputs.get(element.id) ?? NaN,
    ]);
    return {
      headings: ['Transition', view + (model.timeUnit && ` (per ${model.timeUnit})`)],
      rows,
      exactKey: (row) => EXACT_KEYS.element(firing[row].id),
    };
  }
  const states =
    steady.states.length > MAX_BARS ? steady.states.toSorted((a, b) => b.probability - a.probability) : steady.states;
  return {
    headings: [view === 'States' ? 'State' : 'Marking', 'Probability', 'Type'],
    rows: states.map((row) => [displayName(row.label), row.probability, classOf(row, severalClasses)]),
    colours: states.map(({ node }) => node && colourOf(node, 0)),
    exactKey: (row) => EXACT_KEYS.probability(states[row].state),
  };
}

function barsOf({ headings: [noun, yLabel], rows, colours }: Table): ChartSpec {
  const all = rows.map(([label, value], i) => ({
    label: String(label),
    value: Number(value),
    colour: colours?.[i] ?? paletteColour(0),
  }));
  // Long labels can be read only beside bars that lie down, and fewer of those fit.
  const lying = all.some(({ label }) => label.length > 10);
  const most = lying ? MAX_LONG_BARS : MAX_BARS;
  const bars = all.length > most ? all.sort((a, b) => b.value - a.value).slice(0, most) : all;
  return {
    type: 'bars',
    title: `Steady state: ${yLabel.toLowerCase()}`,
    xLabel: bars.length < all.length ? `${noun} (top ${most})` : noun,
    yLabel,
    bars,
    lying,
  };
}

export function SteadyState({ model }: { model: Model }): ReactNode {
  const { value: steady, stale } = usePart('steady');
  const { value: summary } = usePart('summary');
  const views: View[] = model.nodes.some(({ type }) => type === 'place')
    ? ['Mean tokens', 'Throughput', 'Markings']
    : ['States', 'Throughput'];
  const [choice, setChoice] = useState<View>();
  const view = choice && views.includes(choice) ? choice : views[0];
  const severalClasses = (summary?.closedClasses ?? 0) > 1;
  const [wantsAll, setWantsAll] = useState(false);
  const total = view === 'States' || view === 'Markings' ? (summary?.states ?? 0) : 0;
  const listing = wantsAll && total > (steady?.states.length ?? 0);
  useEffect(() => {
    if (!listing) return;
    showView('stateList');
    return () => showView(undefined);
  }, [listing]);
  const list = useResults(({ parts, fresh }) => (listing && fresh.includes('stateList') ? parts.stateList : undefined));
  const short = useMemo(
    () => steady && tableFor(view, model, steady, severalClasses),
    [view, model, steady, severalClasses],
  );
  const table = useMemo(
    () => (steady && list ? tableFor(view, model, { ...steady, states: list }, severalClasses) : short),
    [view, model, steady, list, short, severalClasses],
  );
  const spec = useMemo(() => short && barsOf(short), [short]);
  if (!steady || !table || !spec) return <Waiting />;
  if (summary?.unbounded && steady.states.length === 0) return <p className="placeholder">{steady.notes?.[0]}</p>;

  const cut = total > table.rows.length && !stale;
  const remark = cut
    ? `The most probable ${formatCount(table.rows.length)} of ${formatCount(total)}`
    : severalClasses
      ? 'Depends on where the model starts'
      : steady.states.some(({ period = 1 }) => period > 1) && 'Periodic: these are shares of time, not limits';
  return (
    <Figure
      spec={spec}
      table={table}
      name={view.toLowerCase().replace(' ', '-')}
      stale={stale}
      footer={<Credentials method={steady.method} error={steady.error} relative={steady} />}
    >
      <Segmented label="Steady state of" options={views} value={view} onChange={setChoice} />
      {remark && <span className="remark">{remark}</span>}
      {cut && !wantsAll && (
        <button type="button" className="button outlined" onClick={() => setWantsAll(true)}>
          {total > LIMITS.listedStates ? `Show ${formatCount(LIMITS.listedStates)}` : 'Show all'}
        </button>
      )}
    </Figure>
  );
}

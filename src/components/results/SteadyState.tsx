import { useMemo, useState, type ReactNode } from 'react';
import { arcEnds } from '../../model/document/elements';
import { nodesOfType, type Model } from '../../model/document/model';
import { paletteColour } from '../../model/drawing/marks';
import type { StateRow, SteadyReport } from '../../model/measures/steadyReport';
import { displayName } from '../../model/text/notation';
import { formatCount } from '../../model/text/numbers';
import { usePart } from '../../store/results';
import { Segmented } from '../controls/Segmented';
import { coloursOf, type ChartSpec } from './chartSpec';
import type { Table } from './DataTable';
import { Figure } from './Figure';
import { Credentials } from './ResultValue';
import { Waiting } from './Waiting';

const MOST_BARS = 30;
const MOST_LONG_BARS = 10;
const MOST_ROWS = 500;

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
    };
  }
  if (view === 'Throughput') {
    const firing = [...model.nodes, ...model.arcs].filter(({ id }) => steady.throughputs.has(id)).slice(0, MOST_ROWS);
    const rows = firing.map((element) => [
      element.type === 'arc'
        ? arcEnds(model, element) + (element.name && ` (${element.name})`)
        : displayName(element.name),
      steady.throughputs.get(element.id) ?? NaN,
    ]);
    return { headings: ['Transition', view + (model.timeUnit && ` (per ${model.timeUnit})`)], rows };
  }
  const states =
    steady.states.length > MOST_BARS ? steady.states.toSorted((a, b) => b.probability - a.probability) : steady.states;
  return {
    headings: [view === 'States' ? 'State' : 'Marking', 'Probability', 'Type'],
    rows: states.map((row) => [displayName(row.label), row.probability, classOf(row, severalClasses)]),
    colours: states.map(({ node }) => node && colourOf(node, 0)),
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
  const most = lying ? MOST_LONG_BARS : MOST_BARS;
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
  const table = useMemo(
    () => steady && tableFor(view, model, steady, severalClasses),
    [view, model, steady, severalClasses],
  );
  const spec = useMemo(() => table && barsOf(table), [table]);
  if (!steady || !table || !spec) return <Waiting />;

  const total = view === 'Mean tokens' ? 0 : view === 'Throughput' ? steady.throughputs.size : (summary?.states ?? 0);
  const remark =
    total > table.rows.length && !stale
      ? `The ${view === 'Throughput' ? 'first' : 'most probable'} ${table.rows.length} of ${formatCount(total)}`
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
    </Figure>
  );
}

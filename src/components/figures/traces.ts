/** What Plotly is to draw for a chart. */
import type { Data } from 'plotly.js';
import { shortened } from '../../model/base/notation';
import { formatNumber } from '../../model/base/numbers';
import type { ChartSpec } from './chartSpec';
import { GREY, printStyle } from './printStyles';

/** Plotly reads tags in its labels, and users' names must stay text. */
export function text(label: string): string {
  return label.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

export const hasTargets = (spec: ChartSpec): boolean =>
  spec.type === 'bars' && spec.bars.some(({ target }) => target !== undefined);

/** A cross for each value that is missing. */
function crosses(
  x: number[],
  y: number[],
  reasons: { text: string }[],
  colour: string,
  more: Partial<Data> = {},
): Data[] {
  const hovertext = reasons.map((reason) => text(shortened(reason.text, 120)));
  const marker = { symbol: 'x-thin', size: 9, line: { color: colour, width: 2 } };
  const trace = {
    type: 'scatter',
    mode: 'markers',
    x,
    y,
    marker,
    hovertext,
    hoverinfo: 'text',
    showlegend: false,
    ...more,
  };
  return x.length > 0 ? [trace as Data] : [];
}

export function traces(spec: ChartSpec, ink: string, blackAndWhite = false): Data[] {
  const shade = (colour: string): string => (blackAndWhite ? GREY : colour);
  const crossColour = blackAndWhite ? ink : '#d1402f';
  if (spec.type === 'histogram') {
    const { edges, shares, colour } = spec;
    const hovertext = shares.map(
      (share, i) => `${formatNumber(edges[i])} to ${formatNumber(edges[i + 1])}: ${formatNumber(share)}`,
    );
    const width = edges[1] - edges[0];
    return [
      {
        type: 'bar',
        x: edges.slice(0, -1).map((edge) => edge + width / 2),
        y: shares,
        width: 0.94 * width,
        marker: { color: shade(colour) },
        hovertext,
        hoverinfo: 'text',
      },
    ];
  }
  if (spec.type === 'heat') {
    const { x, y, z, gaps } = spec;
    const cell = (value: number, i: number, j: number): string =>
      text(`${spec.xLabel} = ${formatNumber(x[i])}, ${spec.yLabel} = ${formatNumber(y[j])}: ${formatNumber(value)}`);
    const map = {
      type: 'heatmap',
      z,
      text: z.map((row, j) => row.map((value, i) => cell(value, i, j))),
      hoverinfo: 'text',
      hoverongaps: false,
      colorscale: blackAndWhite
        ? [
            [0, '#eeeeee'],
            [1, '#111111'],
          ]
        : 'Viridis',
      colorbar: {
        title: { text: text(shortened(spec.zLabel, 32)), side: 'right' },
        thickness: 12,
        outlinewidth: 0,
        exponentformat: 'e',
      },
    };
    return [
      map as unknown as Data,
      ...crosses(
        gaps.map(({ at }) => at[0]),
        gaps.map(({ at }) => at[1]),
        gaps,
        crossColour,
      ),
    ];
  }
  if (spec.type === 'bars') {
    const { bars } = spec;
    const [places, values] = [[...bars.keys()], bars.map(({ value }) => value)];
    const hovertext = bars.map(({ label, value }) => `${text(label)}: ${formatNumber(value)}`);
    return [
      {
        type: 'bar',
        orientation: spec.lying ? 'h' : 'v',
        x: spec.lying ? values : places,
        y: spec.lying ? places : values,
        width: bars.length < 5 ? 0.45 : 0.7,
        marker: { color: bars.map(({ colour }) => shade(colour)) },
        hovertext,
        hoverinfo: 'text',
        showlegend: false,
      },
      ...(hasTargets(spec)
        ? [
            {
              type: 'scatter',
              mode: 'markers',
              name: 'steady state',
              x: places,
              y: bars.map(({ target }) => target ?? null),
              hoverinfo: 'y',
              marker: {
                symbol: 'diamond',
                size: 9,
                color: blackAndWhite ? '#ffffff' : '#8a94a0',
                line: { color: blackAndWhite ? ink : '#1f2430', width: 1 },
              },
            } as Data,
          ]
        : []),
    ];
  }
  const shape = spec.steps ? 'hv' : 'linear';
  // On a logarithmic axis, Plotly would draw a line from a value of 0 straight down to the edge.
  const heights = (values: ArrayLike<number>): number[] =>
    Array.from(values, (value) => (spec.logY && value <= 0 ? NaN : value));
  const { x: earlier, label: pinnedAs = '', lines: pinned = [] } = spec.before ?? {};
  const faint = pinned.map(({ values, colour }, i): Data => ({
    type: 'scatter',
    mode: 'lines',
    name: text(pinnedAs),
    showlegend: i === 0,
    legendrank: 0,
    x: earlier,
    y: heights(values),
    hoverinfo: 'skip',
    opacity: 0.35,
    line: { color: shade(colour), width: 2, shape },
  }));
  const current = spec.lines.map(({ label, values, colour, dash }, i): Data => ({
    type: 'scatter',
    mode: spec.dotted ? 'lines+markers' : 'lines',
    marker: { size: spec.x.length > 60 ? 2 : 5 },
    name: text(shortened(label, 32)),
    x: spec.x,
    y: heights(values),
    text: Array.from(values, formatNumber),
    hovertemplate: '%{text}',
    line: { color: colour, width: dash === 'dot' ? 1.5 : 2, dash, shape },
    ...(blackAndWhite && printStyle(i, spec.lines.length, spec.dotted ?? false, shape)),
  }));
  const bands = spec.lines.flatMap(({ band, colour }) =>
    (band ? [band.low, band.high] : []).map((y, i): Data => ({
      type: 'scatter',
      mode: 'lines',
      x: spec.x,
      y,
      line: { width: 0, shape },
      ...(i === 1 && { fill: 'tonexty', fillcolor: `${shade(colour)}55` }),
      hoverinfo: 'skip',
      showlegend: false,
    })),
  );
  const { reference, gaps = [] } = spec;
  const references = (reference?.curves ?? []).map((values, i): Data => ({
    type: 'scatter',
    mode: 'lines',
    name: reference?.label,
    showlegend: i === 0,
    x: reference?.x,
    y: heights(values),
    hoverinfo: 'skip',
    line: blackAndWhite ? { color: GREY, width: 1, shape } : { color: ink, width: 1, dash: 'dot', shape },
  }));
  return [
    ...bands,
    ...current,
    ...references,
    ...faint,
    ...crosses(
      gaps.map(({ x }) => x),
      gaps.map(() => 0),
      gaps,
      crossColour,
      { yaxis: 'y2' },
    ),
  ];
}

/** All that knows Plotly. It is loaded after the canvas. */
import type { Config, Data, Layout, LayoutAxis } from 'plotly.js';
import Plotly from 'plotly.js-cartesian-dist-min';
import { FONT_FAMILY } from '../../model/drawing/marks';
import { shortened } from '../../model/text/notation';
import { formatNumber } from '../../model/text/numbers';
import type { Theme } from '../../store/settings';
import type { ChartSpec } from './chartSpec';

const COLOURS = {
  light: { ink: '#1f2430', muted: '#5f6776', grid: '#eceef2', axis: '#c9ced8', paper: '#ffffff' },
  dark: { ink: '#e6e8ee', muted: '#a0a7b5', grid: '#2b303b', axis: '#4a5162', paper: '#1e2129' },
};
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false } as Partial<Config>;

/** Plotly reads tags in its labels, and users' names must stay text. */
function text(label: string): string {
  return label.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

const hasTargets = (spec: ChartSpec): boolean =>
  spec.type === 'bars' && spec.bars.some(({ target }) => target !== undefined);

function traces(spec: ChartSpec): Data[] {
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
        marker: { color: bars.map(({ colour }) => colour) },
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
              marker: { symbol: 'diamond', size: 9, color: '#8a94a0', line: { color: '#1f2430', width: 1 } },
            } as Data,
          ]
        : []),
    ];
  }
  const shape = spec.steps ? 'hv' : 'linear';
  const { x: earlier, label: pinnedAs = '', lines: pinned = [] } = spec.before ?? {};
  const faint = pinned.map(({ values, colour }, i): Data => ({
    type: 'scatter',
    mode: 'lines',
    name: text(pinnedAs),
    showlegend: i === 0,
    legendrank: 0,
    x: earlier,
    y: Array.from(values),
    hoverinfo: 'skip',
    opacity: 0.35,
    line: { color: colour, width: 2, shape },
  }));
  const current = spec.lines.map(({ label, values, colour, dash }): Data => ({
    type: 'scatter',
    mode: 'lines',
    name: text(shortened(label, 32)),
    x: spec.x,
    y: Array.from(values),
    text: Array.from(values, formatNumber),
    hovertemplate: '%{text}',
    line: { color: colour, width: dash === 'dot' ? 1.5 : 2, dash, shape },
  }));
  return [...current, ...faint];
}

function layout(spec: ChartSpec, theme: Theme, fontSize: number, narrow = false): Partial<Layout> {
  const colours = COLOURS[theme];
  const axis = (label: string): Partial<LayoutAxis> => ({
    title: { text: text(label), standoff: 8, font: { size: fontSize + 0.5 } },
    automargin: true,
    gridcolor: colours.grid,
    zerolinecolor: colours.axis,
    exponentformat: 'e',
    fixedrange: true,
  });
  const categories = spec.type === 'bars' && {
    tickvals: [...spec.bars.keys()],
    ticktext: spec.bars.map(({ label }) => text(shortened(label, 48))),
    showgrid: false,
    zeroline: false,
  };
  const isLone = spec.type === 'lines' && spec.x.at(-1) === spec.x[0];
  const keys = { ...axis(spec.xLabel), ...categories, ...(isLone && { range: [0, 1] }) };
  const values: Partial<LayoutAxis> = {
    ...axis(spec.yLabel),
    rangemode: spec.type === 'lines' && spec.tight ? 'normal' : 'tozero',
    ...(spec.type === 'lines' &&
      spec.levels && {
        tickvals: [...spec.levels.keys()],
        ticktext: spec.levels.map((level) => text(shortened(level, 18))),
        range: [-0.3, spec.levels.length - 0.7],
        zeroline: false,
      }),
  };
  return {
    font: { family: FONT_FAMILY, size: fontSize, color: colours.muted },
    paper_bgcolor: colours.paper,
    plot_bgcolor: colours.paper,
    margin: { l: 52, r: 16, t: 8, b: 40 },
    ...(spec.type === 'bars' && spec.lying
      ? { xaxis: values, yaxis: { ...keys, autorange: 'reversed', tickfont: { size: fontSize - 1 } } }
      : { xaxis: keys, yaxis: values }),
    showlegend:
      spec.type === 'lines' ? spec.lines.length > 1 || spec.lines[0]?.label !== spec.yLabel : hasTargets(spec),
    // Beside a narrow chart, a legend would leave no room for the curves.
    legend: {
      ...(narrow && { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' }),
      font: { color: colours.ink, size: fontSize - 0.5 },
      itemclick: false,
      itemdoubleclick: false,
    },
    shapes:
      spec.type === 'lines' && spec.cursor !== undefined
        ? [
            {
              type: 'line',
              x0: spec.cursor,
              x1: spec.cursor,
              yref: 'paper',
              y0: 0,
              y1: 1,
              line: { color: colours.ink, width: 1.5 },
            },
          ]
        : [],
    hovermode: spec.type === 'bars' ? 'closest' : 'x unified',
    hoverlabel: { bgcolor: colours.paper, bordercolor: colours.axis, font: { color: colours.ink } },
    dragmode: false,
  };
}

export function draw(element: HTMLElement, spec: ChartSpec, theme: Theme): void {
  const size = { width: Math.max(100, element.clientWidth), height: Math.max(80, element.clientHeight) };
  void Plotly.react(
    element,
    traces(spec),
    {
      ...layout(
        spec,
        theme,
        parseFloat(getComputedStyle(element).fontSize),
        size.width < 600 && (spec.type === 'bars' || spec.lines.length <= 3),
      ),
      ...size,
    },
    CONFIG,
  );
}

export function clear(element: HTMLElement): void {
  Plotly.purge(element);
}

/** A chart for a page: on white, with its title, whatever the screen shows. */
export async function toPng(spec: ChartSpec): Promise<Blob> {
  const { ink } = COLOURS.light;
  const forPrint = {
    ...layout(spec, 'light', 14),
    title: { text: text(spec.title) },
    font: { family: FONT_FAMILY, size: 14, color: ink },
    margin: { l: 70, r: 24, t: 52, b: 56 },
  };
  const url = await Plotly.toImage(
    { data: traces(spec), layout: forPrint, config: CONFIG },
    { format: 'png', width: 800, height: 460, scale: 2.5 },
  );
  return new Blob([Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (byte) => byte.charCodeAt(0))], {
    type: 'image/png',
  });
}

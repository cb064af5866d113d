/** Lays charts out and draws them with Plotly. It is loaded after the canvas. */
import type { Config, Layout, LayoutAxis } from 'plotly.js';
import Plotly from 'plotly.js-cartesian-dist-min';
import { shortened } from '../../model/base/notation';
import { formatNumber } from '../../model/base/numbers';
import type { Model } from '../../model/document/model';
import { FONT_FAMILY } from '../../model/formats/picture/print';
import { metadataOf } from '../../model/formats/picture/svg';
import type { Theme } from '../../store/settings';
import type { ChartSpec } from './chartSpec';
import { logAxis, valuesOf } from './logAxis';
import { BLACK } from './printStyles';
import { hasTargets, text, traces } from './traces';

const COLOURS = {
  light: { ink: '#1f2430', muted: '#5f6776', grid: '#eceef2', axis: '#c9ced8', paper: '#ffffff' },
  dark: { ink: '#e6e8ee', muted: '#a0a7b5', grid: '#2b303b', axis: '#4a5162', paper: '#1e2129' },
  blackAndWhite: { ink: BLACK, muted: BLACK, grid: '#dddddd', axis: BLACK, paper: '#ffffff' },
};
const CONFIG = { displayModeBar: false, showSendToCloud: false, showTips: false } as Partial<Config>;

const MAX_TICKS = 9;

/** The cells of a heat map are equally wide, whatever their values. */
function cellTicks(values: number[]): Partial<LayoutAxis> {
  const tickvals = [...values.keys()].filter((i) => i % Math.ceil(values.length / MAX_TICKS) === 0);
  const short = tickvals.map((i) => formatNumber(Number(values[i].toPrecision(3))));
  const ticktext = new Set(short).size === short.length ? short : tickvals.map((i) => formatNumber(values[i]));
  return { tickvals, ticktext, showgrid: false, zeroline: false, range: [-0.5, values.length - 0.5] };
}

function layout(spec: ChartSpec, theme: keyof typeof COLOURS, fontSize: number, legendAbove = false): Partial<Layout> {
  const colours = COLOURS[theme];
  const axis = (label: string): Partial<LayoutAxis> => ({
    title: { text: text(label), standoff: 8, font: { size: fontSize + 0.5 } },
    automargin: true,
    gridcolor: colours.grid,
    zerolinecolor: colours.axis,
    exponentformat: 'e',
    minexponent: 5,
    fixedrange: true,
  });
  const categories = spec.type === 'bars' && {
    tickvals: [...spec.bars.keys()],
    ticktext: spec.bars.map(({ label }) => text(shortened(label, 48))),
    showgrid: false,
    zeroline: false,
  };
  const isLone = spec.type === 'lines' && spec.x.at(-1) === spec.x[0];
  const keys: Partial<LayoutAxis> = {
    ...axis(spec.xLabel),
    ...categories,
    ...(isLone && !spec.dotted && { range: [0, 1] }),
    ...(spec.type === 'heat' && cellTicks(spec.x)),
    ...(spec.type === 'lines' && spec.logX && logAxis(spec.x)),
  };
  const values: Partial<LayoutAxis> = {
    ...axis(spec.yLabel),
    rangemode: spec.type === 'lines' && spec.tight ? 'normal' : 'tozero',
    ...(spec.type === 'heat' && cellTicks(spec.y)),
    ...(spec.logY && logAxis(valuesOf(spec))),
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
    margin: spec.type === 'lines' && spec.small ? { l: 30, r: 8, t: 6, b: 20 } : { l: 52, r: 16, t: 8, b: 40 },
    ...(spec.type === 'bars' && spec.lying
      ? { xaxis: values, yaxis: { ...keys, autorange: 'reversed', tickfont: { size: fontSize - 1 } } }
      : { xaxis: keys, yaxis: values }),
    // The crosses for missing values keep to the foot of the chart.
    yaxis2: { overlaying: 'y', range: [-0.04, 1], visible: false, fixedrange: true },
    showlegend:
      spec.type === 'lines' ? spec.lines.length > 1 || spec.lines[0]?.label !== spec.yLabel : hasTargets(spec),
    legend: {
      ...(legendAbove && { orientation: 'h', x: 0, y: 1, yanchor: 'bottom' }),
      font: { color: colours.ink, size: fontSize - 0.5 },
      traceorder: 'normal',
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
    hovermode: spec.type === 'lines' ? 'x unified' : 'closest',
    hoverlabel: { bgcolor: colours.paper, bordercolor: colours.axis, font: { color: colours.ink } },
    dragmode: false,
  };
}

/** A few entries stand above a narrow chart. Many stand above a wide one that is too low to list them beside it. */
function hasLegendAbove(spec: ChartSpec, size: { width: number; height: number }, fontSize: number): boolean {
  const entries = spec.type === 'lines' ? spec.lines.length : 0;
  return size.width < 600 ? entries <= 3 : entries * 1.6 * fontSize > size.height - 50;
}

export function draw(element: HTMLElement, spec: ChartSpec, theme: Theme): void {
  const size = { width: Math.max(100, element.clientWidth), height: Math.max(80, element.clientHeight) };
  const fontSize = parseFloat(getComputedStyle(element).fontSize);
  void Plotly.react(
    element,
    traces(spec, COLOURS[theme].ink),
    {
      ...layout(spec, theme, fontSize, hasLegendAbove(spec, size, fontSize)),
      ...size,
    },
    CONFIG,
  );
}

export function clear(element: HTMLElement): void {
  Plotly.purge(element);
}

/** A chart for a page, as a data address: on white, with its title, whatever the screen shows. */
function toImage(spec: ChartSpec, format: 'png' | 'svg', blackAndWhite: boolean): Promise<string> {
  const theme = blackAndWhite ? 'blackAndWhite' : 'light';
  const { ink } = COLOURS[theme];
  const onScreen = layout(spec, theme, 14);
  const forPrint = {
    ...onScreen,
    title: { text: text(spec.title) },
    font: { family: FONT_FAMILY, size: 14, color: ink },
    margin: { l: 70, r: 24, t: 52, b: 56 },
    // A longer sample of each line shows its dashes.
    legend: { ...onScreen.legend, itemwidth: blackAndWhite ? 50 : 30 },
  };
  return Plotly.toImage(
    { data: traces(spec, ink, blackAndWhite), layout: forPrint, config: CONFIG },
    { format, width: 800, height: 460, scale: format === 'png' ? 2.5 : 1 },
  );
}

/** The model goes along as metadata. */
export async function toSvg(spec: ChartSpec, model: Model, blackAndWhite: boolean): Promise<Blob> {
  const url = await toImage(spec, 'svg', blackAndWhite);
  const svg = decodeURIComponent(url.slice(url.indexOf(',') + 1));
  return new Blob([svg.replace(/<svg[^>]*>/, (tag) => tag + metadataOf(model))], { type: 'image/svg+xml' });
}

export async function toPng(spec: ChartSpec, blackAndWhite: boolean): Promise<Blob> {
  const url = await toImage(spec, 'png', blackAndWhite);
  return new Blob([Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (byte) => byte.charCodeAt(0))], {
    type: 'image/png',
  });
}

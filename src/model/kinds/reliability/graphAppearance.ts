import type { Appearance } from '../../drawing/appearance';
import { ORIGIN } from '../../drawing/geometry';
import { circlePath, curvePath, LINE_WIDTH, textWidth } from '../../drawing/marks';
import { arrowMarks } from '../../drawing/routes';
import { failingLines, lettering, nameLine, shape, valueLine } from './figures';
import { terminalsOf } from './hierarchy';

export const graphAppearance: Appearance = {
  spacing: 170,

  nodes(model, overlay) {
    const [source, sink] = terminalsOf(model);
    return (node) => {
      const { text } = nameLine(node.name);
      const radius = Math.max(19, textWidth(text, 14) / 2 + 7);
      const role = node.id === source?.id ? 'source' : node.id === sink?.id ? 'sink' : undefined;
      return {
        outline: { round: true, width: 2 * radius, height: 2 * radius },
        marks: [...shape(circlePath(ORIGIN, radius), node.id, overlay, role && 0), lettering(text, 14)],
        caption: role ? [nameLine(role, 12), ...(role === 'sink' ? [valueLine(node.id, overlay)] : [])] : [],
      };
    };
  },

  arcCaption: (link, overlay) => [
    nameLine(link.name, 13),
    ...failingLines(link),
    ...(overlay.values.size > 0 ? [{ ...valueLine(link.id, overlay, 'works '), minWidth: undefined }] : []),
  ],

  arcMarks(link, curve, { down }) {
    const marks = link.directed
      ? arrowMarks(curve)
      : [{ type: 'path', d: curvePath(curve), stroke: 'ink', width: LINE_WIDTH } as const];
    return down?.has(link.id) ? marks.map((mark) => ({ ...mark, stroke: 'problem', width: 3 * LINE_WIDTH })) : marks;
  },
};

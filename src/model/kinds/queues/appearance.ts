import { displayExpression, displayName, shortened } from '../../base/notation';
import { isBlank, type Station } from '../../document/model';
import { decimalOf, type Appearance, type CaptionLine } from '../../drawing/appearance';
import { circlePath, LINE_WIDTH, linePath, rectanglePath, type Mark } from '../../drawing/marks';
import { INFINITE } from '../../scope/expressionField';
import { leavingProbabilities } from './leaving';

const [WAITING, RADIUS] = [52, 18];
const DISCIPLINES = { ps: 'processor sharing', lcfs: 'last come, first served' };

const shown = (quantity: string): string => shortened(displayExpression(quantity), 22);
const stroked = (d: string): Mark => ({ type: 'path', d, stroke: 'ink', width: LINE_WIDTH });

const arrowLabel = (text: string): CaptionLine[] => (text ? [{ text, size: 13, fill: 'ink' }] : []);

export const queuesAppearance: Appearance = {
  spacing: 260,

  nodes(model, { values, write = decimalOf, doubtful, marked }) {
    const leaving = leavingProbabilities(model);
    return (node) => {
      const station = node as Station;
      const { id, name, rate, service, servers, capacity, jobs, arrivalRate, interarrival, discipline, whenFull } =
        station;
      // A station at which nobody waits is drawn without a queue.
      const waiting = INFINITE.test(servers) ? 0 : WAITING;
      const left = -waiting / 2 - RADIUS;
      const server = { x: waiting / 2, y: 0 };
      const shapes = [
        ...(waiting > 0 ? [rectanglePath({ x: left + waiting / 2, y: 0 }, waiting, 30)] : []),
        circlePath(server, RADIUS),
      ];
      const count =
        waiting === 0
          ? '∞'
          : isBlank(servers) || servers.trim() === '1'
            ? ''
            : `×${shortened(displayExpression(servers), 3)}`;
      const details = [
        (isBlank(service) || !isBlank(rate)) && `rate ${shown(rate) || '?'}`,
        shown(service),
        whenFull && !isBlank(capacity) && `${whenFull}s when full`,
        discipline && DISCIPLINES[discipline],
        !isBlank(jobs) && `starts with ${shown(jobs)}`,
      ];
      const leaves = leaving(station);
      const value = values.get(id);
      const caption: CaptionLine[] = [
        {
          text: shortened(displayName(name), 22) + (isBlank(capacity) ? '' : ` ≤ ${shown(capacity)}`),
          size: 14,
          fill: 'ink',
        },
        ...details.flatMap((text): CaptionLine[] => (text ? [{ text, size: 12, fill: 'muted' }] : [])),
        ...(value === undefined
          ? []
          : [{ text: write(value, id), size: 12, fill: doubtful ? 'pale' : 'value', minWidth: 56 } as const]),
        ...(marked?.has(id) ? [{ text: 'bottleneck', size: 12, fill: 'problem' } as const] : []),
      ];
      return {
        outline: { round: waiting === 0, width: waiting + 2 * RADIUS, height: 2 * RADIUS },
        marks: [
          ...shapes.flatMap((d): Mark[] => [
            { type: 'path', d, fill: 'paper' },
            { type: 'path', d, fill: model.nodes.indexOf(node), opacity: 0.2 },
            stroked(d),
          ]),
          ...(waiting > 0 ? [1, 2, 3] : []).map((i) =>
            stroked(linePath([-15, 15].map((y) => ({ x: left + waiting - 10 * i, y })))),
          ),
          { type: 'text', ...server, text: count, size: 13, fill: 'ink' },
        ],
        caption,
        hasPorts: true,
        entry: isBlank(arrivalRate + interarrival) ? undefined : arrowLabel(shown(arrivalRate) || shown(interarrival)),
        exit: leaves === undefined ? undefined : arrowLabel(leaves),
      };
    };
  },

  arcCaption: ({ value, becomes }) =>
    arrowLabel(
      [value.trim() !== '1' && shown(value), becomes && `→ ${shortened(displayName(becomes), 14)}`]
        .filter(Boolean)
        .join(' '),
    ),
};

import { describe, expect, it } from 'vitest';
import { DRAWN_FILES, drawnModel, gap, pointsOn } from '../../../testing/drawings';
import { modelOf, named } from '../../../testing/models';
import { withNodesAt } from '../../drawing/dragged';
import { contains } from '../../drawing/geometry';
import { laidOut } from '../layout';
import { sceneOf } from '../scene';

const network = (stations, routes, more = {}) =>
  laidOut(
    modelOf({
      kind: 'queues',
      stations: stations.map((station) => ({
        rate: 9,
        ...(typeof station === 'string' ? { name: station } : station),
      })),
      routes: routes.map(([from, to, probability, bend]) => ({ from, to, probability, bend })),
      ...more,
    }),
  );

function expectPortsUsed(model, { nodes, arcs, entries }) {
  const nodeOf = (id) => nodes.find((node) => node.id === id);
  function expectAtSide(id, side, [end, next]) {
    const { centre, outline } = nodeOf(id);
    expect(gap(end, { x: centre.x + (side * outline.width) / 2, y: centre.y })).toBeLessThan(2);
    expect(next.y).toBeCloseTo(centre.y);
    expect(Math.sign(next.x - end.x)).toBe(side);
  }
  model.arcs.forEach(({ from, to }, i) => {
    expectAtSide(from, 1, arcs[i].curve);
    expectAtSide(to, -1, arcs[i].curve.toReversed());
    const points = pointsOn(arcs[i].curve);
    expect(nodes.some(({ outline, centre }) => points.some((point) => contains(outline, centre, point, -1)))).toBe(
      false,
    );
  });
  for (const { id, curve } of entries) expectAtSide(id, -1, curve.toReversed());
}

describe('jobs enter by the buffer and leave by the server', () => {
  const models = DRAWN_FILES.map((file) => [file, drawnModel(file)]).filter(([, { kind }]) => kind === 'queues');
  it.each(models)('in %s', (_, model) => expectPortsUsed(model, sceneOf(model)));

  it('wherever two stations stand, with a self-loop, and with saved bends', () => {
    for (const x of [-300, -120, 0, 120, 300])
      for (const y of [-170, -80, 0, 80, 170])
        for (const bend of x === 0 && y === 0 ? [] : [undefined, -22, 0, 60]) {
          const model = network(
            [
              { name: 'a', x: 0, y: 0, arrivalRate: 1 },
              { name: 'b', x, y },
            ],
            [
              ['a', 'b', 0.5, bend],
              ['b', 'a', 0.5, bend],
              ['a', 'a', 0.2],
            ],
          );
          expectPortsUsed(model, sceneOf(model));
        }
  });

  it('while a station of a large network is dragged', () => {
    const model = network(['a', 'b'], [['a', 'b', 1]]);
    expectPortsUsed(model, withNodesAt(sceneOf(model), model.arcs, new Map([[model.nodes[1].id, { x: -300, y: 0 }]])));
  });
});

it('moves the lane of a route by its saved bend', () => {
  const lowest = (bend) =>
    Math.max(
      ...sceneOf(
        network(
          ['a', 'b'],
          [
            ['a', 'b', 1],
            ['b', 'a', 1, bend],
          ],
        ),
      ).arcs[1].curve.map(({ y }) => y),
    );
  expect([lowest(80), lowest(150)]).toEqual([80, 150]);
});

it('lays a network out from its arrivals to the right', () => {
  const { nodes } = network(
    ['c', 'b', { name: 'a', arrivalRate: 1 }],
    [
      ['a', 'b', 1],
      ['b', 'c', 1],
      ['c', 'a', 0.5],
    ],
  );
  expect(nodes.toSorted((a, b) => a.position.x - b.position.x).map(({ name }) => name)).toEqual(['a', 'b', 'c']);
});

describe('the arrow out of the network', () => {
  const exits = (model) => sceneOf(model).nodes.map(({ exit }) => exit && (exit.label?.marks[0].text ?? 'all'));
  const parameters = named({ p: 0.3 });

  it('has the probability that the routes leave over', () => {
    expect(exits(drawnModel('examples/open-server.sojourn.json'))).toEqual(['0.1', undefined, undefined]);
    expect(exits(network(['a', 'b'], [['a', 'b', 'p']], { parameters }))).toEqual(['0.7', 'all']);
  });

  it('is missing where the routes sum to 1, or cannot be read', () => {
    expect(
      exits(
        network(
          ['a', 'b'],
          [
            ['a', 'b', 'p'],
            ['a', 'a', '1 - p'],
            ['b', 'a', 'q +'],
          ],
          { parameters },
        ),
      ),
    ).toEqual([undefined, undefined]);
  });

  it('counts only the classes that come to a station', () => {
    const stations = [{ name: 'a', arrivalRate: [1, 1] }, 'b'];
    const routes = [
      ['a', 'b', [1, 0]],
      ['b', 'a', [0.5, 0]],
    ];
    expect(exits(network(stations, routes, { classes: ['x', 'y'] }))).toEqual(['0; 1', '0.5; 0']);
  });
});

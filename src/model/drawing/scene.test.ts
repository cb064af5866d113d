import { expect, it } from 'vitest';
import { DRAWN_FILES, drawnModel } from '../../testing/drawings';
import { sceneOf } from '../kinds/scene';
import { withNodesAt } from './dragged';
import { contains, overlap, samples } from './geometry';

it.each(DRAWN_FILES)('%s is drawn with nothing on top of anything else', (file) => {
  const model = drawnModel(file);
  const { nodes, arcs, entries } = sceneOf(model, {
    values: new Map(model.nodes.map(({ id }) => [id, 0.123456])),
    doubtful: false,
  });
  const labels = [...nodes, ...arcs, ...entries, ...nodes.flatMap(({ exit }) => exit ?? [])].flatMap(
    ({ label }) => label?.box ?? [],
  );
  const boxes = [
    ...labels,
    ...nodes.map(({ centre, outline: { width, height } }) => ({ ...centre, width: 0.8 * width, height: 0.8 * height })),
  ];
  expect(boxes.filter((box, i) => boxes.slice(0, i).some((other) => overlap(box, other)))).toEqual([]);
  const points = arcs.flatMap(({ curve }) => samples(curve, 4));
  expect(labels.filter((box) => points.some((point) => overlap(box, { ...point, width: 0, height: 0 })))).toEqual([]);
  expect(nodes.filter(({ centre, outline }) => points.some((point) => contains(outline, centre, point, -1)))).toEqual(
    [],
  );
});

it('moves a dragged node and its arcs to where a full layout puts them, and nothing else', () => {
  const model = drawnModel('examples/machine-repair.sojourn.json');
  const { id } = model.nodes[3];
  const position = { x: 250, y: 185 };
  const scene = sceneOf(model);
  const quick = withNodesAt(scene, model.arcs, new Map([[id, position]]));
  const full = sceneOf({
    ...model,
    nodes: model.nodes.map((node) => (node.id === id ? { ...node, position } : node)),
  });
  model.arcs.forEach(({ from, to }, i) => {
    expect(quick.arcs[i].marks).toEqual(full.arcs[i].marks);
    expect(quick.arcs[i] === scene.arcs[i]).toBe(from !== id && to !== id);
  });
});

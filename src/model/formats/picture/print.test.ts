import { expect, it } from 'vitest';
import { drawnModel } from '../../../testing/drawings';
import { REWARD_CAPTIONS } from '../../drawing/rewards';
import { sceneOf } from '../../kinds/scene';
import { writeSvg } from './svg';
import { writeTikz } from './tikz';

it.each(['pc-printer', 'machine-repair', 'open-server', 'database-tree', 'bridge'])(
  'prints %s without colour',
  (name) => {
    const model = drawnModel(`examples/${name}.sojourn.json`);
    const scene = sceneOf(model, { values: new Map(model.nodes.map(({ id }) => [id, 0.4])), doubtful: false });
    const isGrey = (colour) => /^(..)\1\1$/.test(colour);
    const inSvg = (svg) => svg.match(/(?<=="#)\w{6}/g);
    expect(inSvg(writeSvg(scene, model)).every(isGrey)).toBe(false);
    expect(inSvg(writeSvg(scene, model, true)).every(isGrey)).toBe(true);
    expect(
      writeTikz(scene, '', true)
        .text.match(/(?<=\{HTML\}\{)\w{6}/g)
        .every(isGrey),
    ).toBe(true);
  },
);

it("keeps a reward's name as text", () => {
  const model = drawnModel('examples/pc-printer.sojourn.json');
  model.rewards[0].name = '<b>\\input$';
  const scene = sceneOf(model, { values: new Map(), doubtful: false, rewards: REWARD_CAPTIONS });
  expect(writeSvg(scene, model)).not.toContain('<b>');
  expect(writeTikz(scene, '').text).not.toContain('\\input');
});

import { expect, test } from './app';

test.use({ hasTouch: true, isMobile: true, viewport: { width: 820, height: 1180 } });

test('a chain is built, moved and zoomed by touch on a tablet', async ({ app, page, context }) => {
  const screen = await context.newCDPSession(page);
  /** Each finger goes from its first point to its second. */
  async function swipe(...fingers) {
    const at = (t) => fingers.map(([a, b], id) => ({ id, x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) }));
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
    for (let i = 1; i <= 8; i++)
      await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(i / 8) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  await app.button('New').tap();
  await app.button('Continuous-time chain').tap();
  await app.button('State').tap();
  await page.touchscreen.tap(200, 300);
  await app.type('on');
  const tool = (await app.button('State').boundingBox())!;
  await swipe([
    { x: tool.x + 20, y: tool.y + 20 },
    { x: 420, y: 300 },
  ]);
  await app.type('off');

  const [on, off] = [await app.centre('on'), await app.centre('off')];
  await swipe([{ x: on.x + on.radius + 7, y: on.y }, off]);
  await app.type('1');
  await swipe([off, on]);
  await app.type('3');
  await expect(app.node('on')).toContainText('0.75');

  await swipe([off, { x: off.x, y: off.y + 160 }]);
  await expect.poll(async () => (await app.centre('off')).y).toBeGreaterThan(off.y + 100);
  await app.button('Delete').tap();
  await expect(app.node('off')).toHaveCount(0);
  await app.button('Undo').tap();
  await expect(app.node('on')).toContainText('0.75');

  await swipe(
    [
      { x: 250, y: 600 },
      { x: 200, y: 600 },
    ],
    [
      { x: 350, y: 600 },
      { x: 400, y: 600 },
    ],
  );
  await expect.poll(async () => (await app.centre('on')).radius).toBeGreaterThan(1.4 * on.radius);
});

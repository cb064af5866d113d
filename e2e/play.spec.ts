import { expect, test } from './app';

test('the token game fires what is clicked, steps back, and never edits the model', async ({ app, page }) => {
  await app.start('Fork and join');
  await app.tab('Play');
  await expect(page.getByRole('group', { name: 'Can fire' })).toBeVisible();
  const canFire = page.getByRole('group', { name: 'Can fire' }).getByRole('button');
  await expect(app.node('newdata').locator('.lit')).toBeAttached();
  await app.node('newdata').click();
  await app.node('start').click();
  await expect(canFire).toHaveText(['par1', 'par2']);
  await expect(page.getByRole('table', { name: 'Trace' }).locator('td:first-child')).toHaveText([
    'start',
    'newdata',
    '(start)',
  ]);
  await app.button('Step back').click();
  await expect(canFire).toHaveText(['start']);
  await app.button('Play at random').click();
  await expect(page.getByText(/^3 firings/)).toBeVisible();
  await app.button('Pause').click();
  await app.button('Start again').click();
  await expect(canFire).toHaveText(['newdata']);
  await expect(app.button('Undo')).toBeDisabled();
  await app.tab('Over time');
  await expect(app.node('p1')).toHaveText('N');
});

test('a chain is walked by clicking states, and draws its sample path @charts', async ({ app, page }) => {
  await app.start('One repairable component');
  await app.tab('Play');
  await expect(page.getByRole('group', { name: 'Can fire' })).toBeVisible();
  await app.node('Down').click();
  await expect(page.getByRole('group', { name: 'Can fire' })).toHaveText('Down → Up');
  await app.button('Fire 500 at random').click();
  await expect(page.locator('.ytick')).toHaveText(['Up', 'Down']);
  await app.button('Y(t)').click();
  await expect(page.locator('.ytitle')).toHaveText('Y(t): up');
  await app.button('Time shares').click();
  await expect(page.locator('.legendtext')).toHaveText('steady state');
});

test('an invariant lights up on the net, and a chain lists its classes', async ({ app, page }) => {
  await app.start('Producer and consumer');
  await app.tab('Structure');
  await app.button('slots + items = 3').click();
  await expect(page.locator('.selected-ring')).toHaveCount(2);
  await app.start('A chain with an absorbing state');
  await expect(page.getByRole('region', { name: /^Open classes/ }).getByRole('button')).toHaveText([
    's0',
    's1 and s2',
    's3',
  ]);
  const colourOf = (name) => app.node(name).locator('path').nth(1).getAttribute('fill');
  await expect.poll(() => colourOf('s2')).toBe(await colourOf('s1'));
  expect(await colourOf('s3')).not.toBe(await colourOf('s1'));
});

test('the token game walks the reachability graph', async ({ app, page }) => {
  await app.start('Fork and join');
  await app.tab('Play');
  await app.button('Graph').click();
  const marking = (name: string) =>
    page.locator('.graph-node').filter({ has: page.locator(`title:text-is("${name}")`) });
  const expectLit = async (name: string) =>
    expect(page.locator('.graph-lit rect')).toHaveAttribute('data-id', (await marking(name).getAttribute('data-id'))!);
  await expectLit('p1');
  await app.node('newdata').click();
  await expectLit('p2');
  await marking('p3, p7').click();
  await expectLit('p3, p7');
  await expect(page.getByRole('group', { name: 'Can fire' }).getByRole('button')).toHaveText(['par1', 'par2']);
  await app.button('Step back').click();
  await expectLit('p2');
  await app.tab('State space');
  await expect(page.getByText('9 markings (3 vanishing), 11 arcs')).toBeVisible();
});

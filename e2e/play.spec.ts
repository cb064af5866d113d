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

test('a chain is walked by clicking states, and draws its sample path', async ({ app, page }) => {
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

test('the state space goes from the reachability graph to Q, and opens as a chain', async ({ app, page }) => {
  await app.start('Fork and join');
  await app.tab('State space');
  await expect(page.locator('.marking')).toHaveCount(9);
  await expect(page.locator('.marking .vanishing')).toHaveCount(3);
  await app.button('{p3, p7}').click();
  await expect(app.node('p1')).toHaveText('');
  await expect(app.node('p7').locator('path')).toHaveCount(4);
  await app.button('Reduced graph').click();
  await expect(page.locator('.marking')).toHaveCount(6);
  await app.button('Generator Q').click();
  // par1 fires at 40, and 95 results in 100 then pass.
  await expect(app.row('{p3, p8}').getByRole('cell')).toHaveText(['{p3, p8}', '0', '0', '0', '-40', '38', '2']);
  await app.button('Open as CTMC').click();
  await expect(page.locator('.react-flow__node[aria-label=\'State "p1"\']')).toContainText('0.176252');
});

test('a large state space is searched, and seen a marking at a time', async ({ app, page }) => {
  await app.start('Client and server');
  await app.tab('State space');
  await page.getByLabel('Find a marking').fill('5*sending');
  await expect(page.getByRole('region', { name: 'Markings' }).getByRole('button')).toHaveCount(1);
  await app.button('{5·sending, idle}').click();
  // The last request leads to it, and the first send leads on.
  await expect(page.locator('.marking .chosen')).toBeAttached();
  await expect(page.locator('.marking')).toHaveCount(3);
  await expect(app.node('sending').locator('path')).toHaveCount(8);
});

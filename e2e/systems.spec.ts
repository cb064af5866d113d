import { expect, modelFile, test } from './app';

test('a block diagram is built from nothing, and is the same as a tree, a net and a chain', async ({ app, page }) => {
  await app.start('Reliability block diagram');
  await app.node('c2').click();
  await app.button('Add in parallel').click();
  await app.type('spare', '0.001');
  await app.addMeasure('timeTo(!up)');
  // One unit in series with a pair: 2/(2λ) − 1/(3λ).
  const mttf = app.measure('timeTo(!up)');
  await expect(mttf).toHaveText('666.667');
  await app.tab('Cut sets');
  await app.button('{c2, spare}').click();
  await expect(page.locator('.react-flow__node.selected')).toHaveCount(2);
  await app.tab('Failures');
  await expect(page.locator('.verdict')).toContainText('works');
  await app.node('c2').click();
  await expect(page.locator('.verdict')).toContainText('"c1" and "spare"');
  await app.node('spare').click();
  await expect(page.locator('.verdict')).toHaveText('The system is down.');
  await app.tab('Figures');
  await expect(app.row('MTTF')).toContainText('666.667');
  await page.keyboard.press('Escape');
  await app.button('Fault tree').click();
  await expect(app.status).toContainText('3 events');
  await expect(mttf).toHaveText('666.667');
  await app.button('Net').click();
  await expect(app.status).toContainText('8 states');
  await expect(mttf).toHaveText('666.667');
});

test('a series becomes a standby group, with a coverage and several spares', async ({ app, page }) => {
  await app.start('Reliability block diagram');
  await app.addMeasure('timeTo(!up)');
  const mttf = app.measure('timeTo(!up)');
  await app.node('g1').click();
  await page.getByLabel('Kind').selectOption('Standby');
  // Each cold unit lasts 1000 on average, and is reached if every changeover before it succeeds.
  await expect(mttf).toHaveText('2000');
  await app.retype(app.field('Coverage'), '0.5');
  await expect(mttf).toHaveText('1500');
  await app.node('c2').click();
  await app.retype(app.field('Copies'), '2');
  await expect(mttf).toHaveText('1750');
  await app.button(/^Undo/).click();
  await expect(mttf).toHaveText('1500');
});

test('a link that is clicked fails, and the bridge holds until a cut set is down', async ({ app, page }) => {
  await app.start('A bridge');
  await app.tab('Failures');
  await expect(page.locator('.verdict')).toHaveText('The system works.');
  for (const link of [0, 1]) await page.locator('.label', { hasText: 'fails' }).nth(link).click();
  await expect(page.locator('.verdict')).toHaveText('The system is down.');
});

test('a tandem is drawn, overloaded, and given room for two @charts', async ({ app }) => {
  await app.start('Queueing network');
  await app.add(300, 250, 'front', '2');
  await app.add(600, 250, 'back', '4');
  await app.join('front', 'back', '1');
  await expect(app.row('back')).toContainText('0.333333');
  await expect(app.status).toContainText('product form');
  await app.node('back').click();
  await app.retype(app.field('Service rate'), '0.5');
  await expect(app.problems).toContainText('"back" is unstable: its utilisation would be 2');
  await app.retype(app.field('Capacity'), '2');
  await expect(app.problems).toContainText('front');
  await app.node('front').click();
  await app.retype(app.field('Capacity'), '2');
  await expect(app.status).toContainText('Markov chain');
  await app.tab('Over time');
  await expect(app.curves).toHaveCount(2);
});

test('a station is given a constant service time, and asked how long its jobs wait', async ({ app, page }) => {
  await app.start('The M/M/1 queue');
  await app.node('queue').click();
  await app.button('More…').click();
  await page
    .getByRole('dialog', { name: 'More about the station' })
    .getByRole('combobox')
    .first()
    .selectOption('deterministic');
  await page.keyboard.press('Escape');
  // M/D/1 at a load of 0.8 holds 0.8 + 0.64/0.4 jobs, and a wait is at most 1 with probability 0.2·e^0.8.
  await expect(app.measure('Mean number')).toHaveText('2.4');
  await app.addMeasure('P(wait <= 1)');
  await expect(app.measure('P(wait <= 1)')).toHaveText('0.445108');
  await app.menu('Edit', 'Undo');
  await app.menu('Edit', 'Undo');
  await expect(app.measure('Mean number')).toHaveText('4');
});

test('a group is copied and deleted with its blocks, and the report has the cut sets @charts', async ({
  app,
  page,
}) => {
  await app.start('Reliability block diagram');
  await app.node('c2').click();
  await app.button('Add in parallel').click();
  await app.type('c3', '0.001');
  await app.addMeasure('timeTo(!up)');
  const mttf = app.measure('timeTo(!up)');
  await app.node('g2').click();
  await page.keyboard.press('ControlOrMeta+D');
  // One unit and two pairs: 4/(3λ) − 4/(4λ) + 1/(5λ).
  await expect(mttf).toHaveText('533.333');
  await app.node('g2').click();
  await page.keyboard.press('Delete');
  await expect(mttf).toHaveText('666.667');
  await expect(app.status).toContainText('3 components · decision diagram');
  await app.menu('Export', 'Printable report');
  await expect(page.locator('.paper')).toContainText('{c1}, {c4, c5}');
});

test('a new graph keeps its sink as it grows, and takes a parallel link', async ({ app }) => {
  await app.start('Reliability graph');
  await app.addMeasure('timeTo(!up)');
  await app.add(500, 140, 'spare');
  await expect(app.measure('timeTo(!up)')).toHaveText('1000');
  await app.join('s', 't');
  await expect(app.measure('timeTo(!up)')).toHaveText('1500');
});

test('a utilisation is that of a server, and a simulation runs over the solved curves @charts', async ({ app }) => {
  await app.open(
    modelFile({ kind: 'queues', stations: [{ name: 'bank', rate: 1, servers: 2, capacity: 2, arrivalRate: 1 }] }),
  );
  await expect(app.row('bank')).toBeVisible();
  await app.addMeasure('utilisation');
  // Erlang's loss formula gives 1/5, so the two servers carry 4/5.
  await expect(app.measure('Utilisation')).toHaveText('0.4');
  await app.tab('Simulate');
  await expect(app.page.locator('.chart .legend')).toContainText('numerical');
});

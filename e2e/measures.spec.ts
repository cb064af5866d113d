import { expect, modelFile, test } from './app';

// The expected figures are the reference cases' values, to six digits.
test('the multiprocessor without repair shows each quantity of its lecture @charts', async ({ app, page }) => {
  await app.start('Multiprocessor without repair');
  const measures = {
    'Throughput at 20 h': '1.62318',
    'Reliability at 20 h': '0.999247',
    'Work done before failure': '1134.86',
    'At most 200 done': '0.0392129',
    'MTTF (h)': '946.286',
  };
  for (const [name, value] of Object.entries(measures)) await expect(app.measure(name)).toHaveText(value);

  await app.tab('Rewards');
  await app.retype(page.getByLabel('Until'), '30');
  await app.button('Show as a table').first().click();
  await app.button('Show as a table').last().click();
  await expect(app.row('20').first()).toContainText('1.62318');
  await expect(app.row('30').first()).toContainText('1.63406');
  await expect(app.row('30').last()).toContainText('49.0217');
  await page.getByRole('combobox', { name: 'Reward' }).selectOption('up');
  await expect(app.row('20').first()).toContainText('0.999247');
  for (const time of ['0', '5', '10', '15', '25']) await expect(app.row(time).last()).toBeAttached();

  await app.tab('Distributions');
  await expect(app.curves).toHaveCount(2);
  await app.button('Show as a table').last().click();
  await expect(app.row('1000')).toContainText('0.618251');

  await app.tab('Absorption');
  await expect(page.locator('.headline')).toContainText('946.286');
  await expect(app.row('02')).toContainText('0.0285714');
  await app.button('On the way').click();
  // The first state is left at the rate 3/1440 + 2/720, and never entered again.
  await expect(app.row('32')).toHaveText(/205\.714\s*1$/);
});

test('the multiprocessor with repair shows each quantity of its lecture', async ({ app }) => {
  await app.start('Multiprocessor with repair');
  const measures = {
    Availability: '0.999939',
    'Availability at 20 h': '0.999941',
    'Throughput at 20 h': '1.6586',
    'Work done in 50 h': '82.9587',
  };
  for (const [name, value] of Object.entries(measures)) await expect(app.measure(name)).toHaveText(value);
  await app.tab('Dependability');
  await expect(app.row('MTTF (h)')).toContainText('65845.3');
  await expect(app.row('Unavailability')).toContainText('6.10623e-5');
  await app.addMeasure('total(up)');
  await expect(app.measure('total(up)')).toHaveText('∞');
  await expect(app.page.locator('.note')).toContainText('earning for ever');
});

test('marking the up states gives every dependability figure and chart @charts', async ({ app, page }) => {
  const transitions = [
    ['ok', 'stopped', 0.09],
    ['ok', 'runaway', 0.01],
    ['stopped', 'ok', 0.5],
    ['runaway', 'ok', 0.5],
  ].map(([from, to, rate]) => ({ from, to, rate }));
  await app.open(
    modelFile({
      kind: 'ctmc',
      timeUnit: 'h',
      states: ['ok', 'stopped', 'runaway'].map((name) => ({ name })),
      transitions,
    }),
  );
  await expect(app.node('ok')).toBeVisible();
  await app.tab('Dependability');
  await page.getByRole('group', { name: 'Up when' }).getByRole('button', { name: 'ok' }).click();
  await expect(app.row('Availability')).toBeAttached();
  await expect(page.getByRole('group', { name: 'Up when' })).toBeInViewport({ ratio: 1 });
  await page.getByText('Unsafe failures').click();
  await page.getByRole('group', { name: 'Unsafe when' }).getByRole('button', { name: 'runaway' }).click();
  await page.getByText('Performability').click();
  await app.retype(page.getByLabel('Reward Z'), '2 * in(ok) + in(stopped)');
  await app.retype(page.getByLabel('At least L'), '1');
  await app.retype(page.getByLabel('Mission time'), '2');

  // It is one component with λ = 0.1 and μ = 0.5, a tenth of whose failures are unsafe.
  const down = (1 - Math.exp(-1.2)) / 6;
  const figures = {
    Availability: 5 / 6,
    'Downtime a year (min)': 87600,
    'MTTF (h)': 10,
    'MTTR (h)': 2,
    'MTBF (h)': 12,
    'Failure frequency (per h)': 1 / 12,
    'Failures a year': 730,
    'Reliability R(2)': Math.exp(-0.2),
    'Availability A(2)': 1 - down,
    'Interval availability to 2': 5 / 6 + down / 1.2,
    'Hazard rate h(2)': 0.1,
    'Maintainability M(2)': 1 - Math.exp(-1),
    'Performability P(1, 2)': 1 - down / 10,
  };
  for (const [name, value] of Object.entries(figures))
    await expect(app.row(name).locator('output')).toHaveText(String(Number(value.toPrecision(6))));
  // Safety is a sum of two exponentials, whose rates solve s² − 0.6s + 0.005 = 0, with an initial slope of −0.01.
  const [slow, fast] = [-1, 1].map((sign) => 0.3 + sign * Math.sqrt(0.085));
  const safety = ((fast - 0.01) * Math.exp(-2 * slow) + (0.01 - slow) * Math.exp(-2 * fast)) / (fast - slow);
  await expect(app.row('Safety S(2)').locator('output')).toHaveText(safety.toPrecision(6));

  for (const [chart, axis] of [
    ['Availability', 'A(t)'],
    ['Hazard rate', 'h(t)'],
    ['Maintainability', 'M(t)'],
    ['Safety', 'S(t)'],
    ['Performability', 'P{Z(t) ≥ 1}'],
  ]) {
    await page.getByRole('combobox', { name: 'Chart' }).selectOption(chart);
    await expect(page.locator('.ytitle')).toHaveText(axis);
  }
  await app.button('Add MTTR (h) to the measures').click();
  await expect(app.measure('MTTR (h)')).toHaveText('2');
  await page.reload();
  await app.tab('Dependability');
  await expect(app.row('Safety S(2)')).toBeAttached();
});

test('return times are the inverse of the steady state in a DTMC', async ({ app, page }) => {
  await app.start('Central server');
  await app.tab('Passage times');
  await expect(page.locator('.diagonal')).toHaveText(['3.6', '1.8', '6']);
  await expect(app.row('cpu').getByRole('cell').nth(1)).toHaveText('2.6');
});

test('a chosen method is used, and is marked when it misses the accuracy', async ({ app, page }) => {
  await app.open('cases/numerics/duplex.sojourn.json');
  await app.retype(app.field('Value of μ'), '1e9');
  await app.addMeasure('timeTo(in(failed))');
  await page.getByText('Solver settings').click();
  await page.getByRole('combobox', { name: 'Method' }).selectOption('power');
  const measure = page.getByRole('group', { name: 'Measure timeTo(in(failed))' });
  await expect(measure).toContainText('power');
  await expect(measure).toContainText('not accurate');
});

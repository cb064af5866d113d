import { expect, modelFile, test } from './app';

const TWO_STATES = modelFile({
  kind: 'ctmc',
  parameters: [
    { name: 'lifetime', value: 4 },
    { name: 'λ', value: '1/lifetime' },
  ],
  states: [{ name: 'Up' }, { name: 'in repair' }],
  transitions: [
    { from: 'Up', to: 'in repair', rate: 'λ' },
    { from: 'in repair', to: 'Up', rate: 1 },
  ],
});

test('a field on the canvas completes names, underlines a fault and shows its value', async ({ app, page }) => {
  const { keyboard } = page;
  await app.open(TWO_STATES);
  await page.locator('.label', { hasText: /^1$/ }).dblclick();
  await keyboard.type('3*lam');
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText(['λparameterTab']);
  await keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toHaveText('= 0.75');
  await keyboard.type(' + oops');
  await expect(page.locator('.underline u')).toHaveText('oops');
  await expect(page.getByRole('tooltip')).toContainText('not a parameter');
  for (let i = 0; i < 7; i++) await keyboard.press('Backspace');
  await keyboard.press('Enter');
  await expect(app.node('Up')).toContainText('0.75');
});

test('a measure is written from the offered names', async ({ app, page }) => {
  await app.open(TWO_STATES);
  await expect(app.node('Up')).toBeVisible();
  await app.ask('ste');
  await page.getByRole('option', { name: 'steady(' }).click();
  await page.keyboard.type('in(');
  await page.getByRole('option', { name: 'in repair' }).click();
  await page.keyboard.type('))');
  await page.keyboard.press('Enter');
  await expect(app.measure('steady(in("in repair"))')).toHaveText('0.2');
});

test('the slider of a worked-out parameter moves what it is worked out from', async ({ app, page }) => {
  await app.open(TWO_STATES);
  await expect(app.field('Value of lifetime')).toBeVisible();
  await app.field('Slider for λ').focus();
  await page.keyboard.press('End');
  await expect(app.field('Value of lifetime')).toHaveValue('0.4');
  await expect(app.field('Value of λ')).toHaveValue('1/lifetime');
  await expect(app.node('Up')).toContainText('0.285714');
});

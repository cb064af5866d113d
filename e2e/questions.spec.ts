import { expect, test } from './app';

const sixDigits = (value: number) => String(Number(value.toPrecision(6)));

test("a gambler's ruin and a repair exercise are answered as a textbook words them", async ({ app, page }) => {
  const answer = async (question: string, expected: number) => {
    await app.ask(question);
    await expect(app.readings.locator('output')).toHaveText(sixDigits(expected));
  };
  await app.start('Birth-death chain');
  await page.getByText('Discrete time', { exact: true }).click();
  await page.getByLabel('Up with').fill('0.4');
  await page.getByLabel('Down with').fill('0.6');
  await page.getByText('Both', { exact: true }).click();
  await app.button('Create').click();
  const wins = (i: number) => (1 - 1.5 ** i) / (1 - 1.5 ** 4);
  await answer('What is the probability that the gambler reaches 4 before going broke, starting with $2?', wins(2));
  await answer('Find the expected duration of the game.', (1 - 4 * wins(1)) / 0.2);
  await app.ask('probability of ruin starting from');
  await app.node('3').click();
  await expect(app.readings).toContainText('starting in 3');
  await page.keyboard.press('Enter');
  await expect(app.measure('Probability of ruin starting from 3')).toHaveText(sixDigits(1 - wins(3)));

  // It fails at the rate 0.1, and is repaired at the rate 0.5.
  await app.start('One repairable component');
  await answer('What is the steady-state availability?', 5 / 6);
  await answer('P(X(2.5) = Up | X(0) = Down)', (5 / 6) * (1 - Math.exp(-1.5)));
  await answer('R(20)', Math.exp(-2));
  await answer('mean time to failure', 10);
});

import { Facts } from '../model/questions/facts';
import { readingsOf } from '../model/questions/read';
import { provideFor } from '../model/questions/reading';
import { sessionOf } from './models';

export const read = (model, question) => readingsOf(new Facts(model), question);

export function answerOf(model, reading) {
  const provided = structuredClone(model);
  provideFor(provided, reading);
  return sessionOf(provided).solve(reading.expression).value;
}

/** The answer to a question that must have exactly one reading. */
export function ask(model, question) {
  const readings = read(model, question);
  if (readings.length !== 1)
    throw new Error(`"${question}" has the readings [${readings.map(({ expression }) => expression).join('; ')}].`);
  return answerOf(model, readings[0]);
}

/** The measures of a birth-death queue, from its product form. `birth(room)` is the rate of the arrivals that are lost. */
export function birthDeathQueue(room, birth, death, servers) {
  const weights = [1];
  for (let n = 1; n <= room; n++) weights.push((weights[n - 1] * birth(n - 1)) / death(n));
  const mean = (f) => weights.reduce((sum, weight, n) => sum + weight * f(n), 0) / weights.reduce((a, b) => a + b);
  const admitted = mean((n) => (n < room ? birth(n) : 0));
  return {
    'Mean number': mean((n) => n),
    'Loss probability': mean((n) => (n === room ? birth(n) : 0)) / mean(birth),
    'Waiting time': mean((n) => Math.max(0, n - servers)) / admitted,
    'Response time': mean((n) => n) / admitted,
    Utilisation: mean((n) => Math.min(n, servers)) / servers,
    Throughput: admitted,
  };
}

import { expect, it } from 'vitest';
import { ProgressLine } from './progress';

it('rewrites one line now and then, once work is slow, and wipes it', () => {
  const written = [];
  let now = 100;
  const line = new ProgressLine(
    (text) => written.push(text.replace('\r\u001b[K', '|')),
    () => now,
  );
  line.monitor({ stage: 'Finding states', count: 9000 });
  line.clear();
  now = 600;
  line.monitor({ stage: 'Finding states', count: 20_000 });
  line.monitor({ stage: 'Finding states', count: 30_000 });
  now = 1200;
  line.monitor({ stage: 'Solving', fraction: 0.5 });
  line.clear();
  expect(written).toEqual(['|Finding states · 20,000 states · 0.6 s', '|Solving: 50% · 30,000 states · 1.2 s', '|']);
});

import { afterEach, beforeEach, expect, it, vi } from 'vitest';

/** The worker is replaced by one that answers each part of a job after a set time, with the value of λ in that job. */
const worker = vi.hoisted(() => ({ delays: {}, started: 0, ended: 0 }));

vi.mock('comlink', () => ({ proxy: (callback) => callback }));
vi.mock('../workers/connection', () => ({
  connectTo() {
    const timers = [];
    function solve({ model }, send) {
      worker.started++;
      const λ = Number(model.parameters[0].value);
      const { steady, measures } = worker.delays;
      timers.push(
        setTimeout(() => send({ parts: { summary: { states: 2000, vanishing: 0 }, steady: λ } }), steady),
        setTimeout(() => send({ parts: { measures: λ }, problems: [], elapsed: measures, done: true }), measures),
      );
      return Promise.resolve();
    }
    function terminate() {
      worker.ended++;
      timers.forEach(clearTimeout);
    }
    return { worker: { terminate }, api: { solve }, failure: new Promise(() => {}) };
  },
}));

let app;

beforeEach(async () => {
  vi.resetModules();
  vi.useFakeTimers();
  vi.stubGlobal('Worker', class {});
  Object.assign(worker, { delays: { steady: 10, measures: 20 }, started: 0, ended: 0 });
  const [document, solving, { useResults }, { firstExample }] = await Promise.all(
    ['document', 'solving', 'results', 'firstExample'].map((name) => import(/* @vite-ignore */ `./${name}.ts`)),
  );
  app = {
    ...document,
    ...solving,
    results: useResults.getState,
    setλ: (λ) => document.edit((draft) => (draft.parameters[0].value = String(λ))),
  };
  app.open(firstExample());
  document.edit((draft) => draft.parameters.push({ type: 'parameter', id: 'λ', name: 'λ', value: '0' }));
  app.startSolving();
  vi.advanceTimersByTime(1000);
});

afterEach(() => vi.useRealTimers());

/** Sets λ to the time in milliseconds, every 20 of them, and looks at the results after each step. */
function drag(milliseconds, look) {
  for (let time = 20; time <= milliseconds; time += 20) {
    app.setλ(time);
    vi.advanceTimersByTime(20);
    look(app.results(), time);
  }
}

it('dims a slow measure while a slider is dragged, although the steady state keeps up', () => {
  worker.delays = { steady: 50, measures: 3000 };
  drag(5000, ({ parts, stale }, time) => {
    expect(stale.includes('measures') || time - parts.measures <= 500).toBe(true);
    expect(stale).not.toContain('steady');
  });
  expect(app.results().stale).toEqual(['measures']);
  vi.advanceTimersByTime(4000);
  expect(app.results()).toMatchObject({ stale: [], status: 'done', parts: { steady: 5000, measures: 5000 } });
});

it('dims everything while a slider is dragged and nothing is answered', () => {
  worker.delays = { steady: 3000, measures: 4000 };
  drag(600, () => {});
  expect(app.results().stale.sort()).toEqual(['measures', 'steady', 'summary']);
});

it('dims nothing while the answers are only a step behind a slider', () => {
  worker.delays = { steady: 100, measures: 170 };
  drag(3000, ({ parts, stale }, time) => {
    expect(stale).toEqual([]);
    expect(time - parts.measures).toBeLessThan(500);
  });
  expect(worker.ended).toBe(0);
});

it('dims the results of a single edit once its answer is late, and not before', () => {
  worker.delays = { steady: 1000, measures: 1000 };
  app.setλ(1);
  vi.advanceTimersByTime(100);
  expect(app.results()).toMatchObject({ status: 'solving', stale: [] });
  vi.advanceTimersByTime(100);
  expect(app.results().status).toBe('late');
  expect(app.results().stale).toContain('measures');
});

it('leaves the results dimmed when solving is cancelled', () => {
  worker.delays = { steady: 1000, measures: 1000 };
  app.setλ(1);
  app.cancelSolving();
  vi.advanceTimersByTime(5000);
  expect(app.results()).toMatchObject({ status: 'cancelled', parts: { measures: 0 } });
  expect(app.results().stale).toContain('measures');
});

it('solves nothing for a move or a new title', () => {
  app.edit((draft) => (draft.nodes[0].position = { x: 1, y: 2 }));
  app.edit((draft) => (draft.title = 'Another'));
  vi.advanceTimersByTime(1000);
  expect(worker.started).toBe(1);
});

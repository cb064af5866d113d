import type { Measure } from '../model/document/model';
import type { Session } from '../model/session/session';
import type { Interval } from '../model/simulation/interval';
import { Simulation, type Ending, type Goal } from '../model/simulation/simulation';

export interface Estimates {
  /** For each measure, its interval or why it has none. */
  results: (Interval | string)[];
  ending: Ending;
  firings: number;
}

/** Simulates until the goal is met. Throws a ModelError if the model or a measure has a fault. */
export function estimatesOf(session: Session, measures: Measure[], goal: Goal & { seed: number }): Estimates {
  const model = session.compiled().simulated();
  const simulation = new Simulation(model, goal.seed);
  const estimates = measures.map((measure) =>
    simulation.add({ ...measure, name: measure.name || measure.value, value: model.text(measure.value) }),
  );
  const run = simulation.run(goal);
  let step = run.next();
  for (; !step.done; step = run.next()) session.options.monitor({ stage: 'Simulating' });
  return { results: estimates.map((estimate) => estimate()), ending: step.value, firings: simulation.firings };
}

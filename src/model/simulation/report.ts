/** A simulation as the screen shows it: the model's measures, and one chart or table. */
import { capitalised } from '../base/notation';
import { ProblemList } from '../base/problem';
import { hasBuiltInUp, nodesOfType, occupiedNodes, type Node } from '../document/model';
import { parse } from '../expression/parse';
import { spell } from '../expression/tokenize';
import { longRunMeasures } from '../measures/longRunMeasures';
import { timeGrid } from '../measures/timeGrid';
import { adHocField, adHocMeasure } from '../scope/expressionField';
import type { Scope } from '../scope/scope';
import { OverTime, typicalHorizon, type Band } from './curves';
import { Histogram, type Bins } from './histogram';
import type { Interval } from './interval';
import { RewardAccumulator, rewardFunctionOf, type RewardFunction } from './rewardAccumulator';
import { Simulation, type Ending, type Goal, type SimulationInput } from './simulation';
import { UntilEnd } from './untilEnd';

const MAX_CURVES = 8;
const ALL_CURVES = 12;
const MAX_ROWS = 60;

export type Subject =
  | { type: 'nodes'; horizon?: number; nodes?: string[] }
  | { type: 'level' | 'total' | 'totals'; horizon?: number; reward: string }
  | { type: 'passage'; condition: string }
  | { type: 'longRun' };

export interface Request extends Goal {
  seed: number;
  subject: Subject;
  /** The long-run means of the states, places or stations are wanted too, for the drawing. */
  withNodeMeans?: boolean;
}

export type Shown =
  | { type: 'curves'; times: number[]; lines: (Band & { key: string; label: string })[] }
  | { type: 'histogram'; bins: Bins; time?: number }
  | { type: 'table'; rows: { label: string; estimate: Interval | string }[] };

export interface SimulationReport {
  subject: Subject;
  /** Or why there is nothing to show. */
  shown: Shown | string;
  /** By the id of each measure, and of each node if they were asked for: its estimate, or why there is none. */
  estimates: Map<string, Interval | string>;
  firings: number;
  ending?: Ending;
}

function watch(scope: Scope, simulation: Simulation, subject: Subject): () => Shown | string {
  const { model } = scope;
  const { context } = simulation;
  const rewardFunction = (text: string, use: 'level' | 'total'): RewardFunction => {
    const field = adHocField(model, text);
    return rewardFunctionOf(
      scope,
      context.simulationModel,
      field,
      field.guard(() => parse(text)),
      use,
    );
  };

  if (subject.type === 'longRun') {
    const throughputs = [...nodesOfType(model, 'transition'), ...nodesOfType(model, 'station')].map(
      ({ name }) => `steady(rate(${spell(name)}))`,
    );
    const rewards = model.rewards.map(({ name }) => `steady(${spell(name)})`);
    const rows = [...longRunMeasures(model), ...throughputs, ...rewards].slice(0, MAX_ROWS).map((label) => ({
      label,
      estimate: orWhyNot(() => simulation.add(adHocMeasure(label))),
    }));
    return () => ({ type: 'table', rows: rows.map(({ label, estimate }) => ({ label, estimate: estimate() })) });
  }

  const histogram = new Histogram();
  const binned = (otherwise: string, time?: number): Shown | string => {
    const bins = histogram.bins();
    return bins ? { type: 'histogram', bins, time } : otherwise;
  };
  if (subject.type === 'passage') {
    const experiment = new UntilEnd(context, 'passage', rewardFunction(subject.condition, 'level'));
    experiment.onAnswer = (time) => histogram.add(time);
    simulation.addStoppingRule({ experiments: [experiment], isMet: (precision) => histogram.isPrecise(precision) });
    return () => {
      const objection = experiment.objection();
      return objection ? `${capitalised(objection)}.` : binned('No path has met the condition.');
    };
  }

  const horizon = subject.horizon ?? typicalHorizon(context);
  const times = timeGrid(horizon, context.simulationModel.discrete);
  const experiment = new OverTime(context, subject.type === 'totals' ? times.slice(-1) : times);
  if (subject.type === 'totals') {
    const accumulator = experiment.path.add(new RewardAccumulator(rewardFunction(subject.reward, 'total')));
    experiment.onEnd = () => histogram.add(accumulator.total(experiment.path.time));
    simulation.addStoppingRule({ experiments: [experiment], isMet: (precision) => histogram.isPrecise(precision) });
    return () => binned('No path has reached that time yet.', times.at(-1));
  }

  const occupied = occupiedNodes(model);
  const chosen = (keys?: string[]): Node[] =>
    keys
      ? occupied.filter(({ id }) => keys.includes(id))
      : occupied.slice(0, occupied.length <= ALL_CURVES ? ALL_CURVES : MAX_CURVES);
  const lines =
    subject.type === 'nodes'
      ? chosen(subject.nodes).map(({ id, name }) => ({
          key: id,
          label: name,
          band: experiment.follow({ ...context.simulationModel.occupancy(id), jumps: new Map() }, 'level'),
        }))
      : [
          {
            key: '',
            label: subject.reward,
            band: experiment.follow(rewardFunction(subject.reward, subject.type), subject.type),
          },
        ];
  simulation.addStoppingRule({
    experiments: [experiment],
    isMet: (precision) =>
      experiment.isPrecise(
        lines.map(({ band }) => band()),
        precision,
      ),
  });
  return () =>
    experiment.sample().observations < 2
      ? 'No path has reached that time yet.'
      : { type: 'curves', times, lines: lines.map(({ band, ...line }) => ({ ...line, ...band() })) };
}

/** A fault in one thing that is asked for leaves the others standing. */
function orWhyNot<T>(prepare: () => () => T | string): () => T | string {
  const problems = new ProblemList();
  return problems.attempt(prepare) ?? (() => problems.all[0].message);
}

/** Gives a report after each round. */
export function* simulationReports(
  model: SimulationInput,
  { seed, subject: asked, withNodeMeans, ...goal }: Request,
): Generator<SimulationReport> {
  const { scope } = model;
  const subject = {
    ...asked,
    ...('reward' in asked && { reward: model.text(asked.reward) }),
    ...('condition' in asked && { condition: model.text(asked.condition) }),
  };
  const simulation = new Simulation(model, seed);
  const nodeMeans = withNodeMeans && !hasBuiltInUp(scope.model) ? longRunMeasures(scope.model).slice(0, MAX_ROWS) : [];
  const nodes = occupiedNodes(scope.model);
  const measures = [
    ...scope.model.measures,
    ...nodeMeans.map((text, i) => ({ ...adHocMeasure(text), id: nodes[i].id })),
  ];
  const estimates = measures.map((measure) => ({
    id: measure.id,
    estimate: orWhyNot(() => simulation.add(measure)),
  }));
  const shown = orWhyNot(() => watch(scope, simulation, subject));
  const report = (ending?: Ending): SimulationReport => ({
    subject,
    shown: shown(),
    estimates: new Map(estimates.map(({ id, estimate }) => [id, estimate()])),
    firings: simulation.firings,
    ending,
  });
  const run = simulation.run(goal);
  let step = run.next();
  for (; !step.done; step = run.next()) yield report();
  yield report(step.value);
}

import { plainNumber } from '../base/numbers';
import { ProblemList } from '../base/problem';
import { describe } from '../document/elements';
import { isBlank, type Dependability } from '../document/model';
import { upCondition } from '../document/upCondition';
import { DEPENDABILITY, unitsInAYear } from '../measures/dependability';
import { entryRates, indicator, typicalStay } from '../measures/passage';
import { UndefinedError, type Result } from '../measures/result';
import { conditionVector } from '../measures/rewards';
import { ExpressionField, FINITE, NOT_NEGATIVE, type Rule } from '../scope/expressionField';
import { follow, timeAverage, type Plot, type ViewContext } from './view';

export const DEFAULT_MISSION_TIME = 10;
const WHOLE_STEPS: Rule = {
  allows: (value) => Number.isSafeInteger(value) && value >= 0,
  wanted: 'a whole number of steps',
};

export interface Figure {
  name: string;
  expression: string;
  result?: Result;
  /** Why there is no result. */
  reason?: string;
}

export interface DependabilityReport {
  figures: Figure[];
  /** The charts that the model's settings allow, and the one that is drawn, or why it cannot be. */
  charts: string[];
  chart: string;
  plot: Plot | string;
}

function figuresOf(
  { scope, measureSet }: ViewContext,
  { up, unsafe, performance, level }: Dependability,
  time: string,
): Figure[] {
  const { model } = scope;
  const year = unitsInAYear(model.timeUnit);
  const unit = model.timeUnit && ` (${model.timeUnit})`;
  const wanted: [string | false, string, string?][] = [
    ['Availability', DEPENDABILITY.availability(up)],
    ['Unavailability', `1 - ${DEPENDABILITY.availability(up)}`],
    ['Downtime a year (min)', DEPENDABILITY.downtime(up)],
    [`MTTF${unit}`, DEPENDABILITY.mttf(up)],
    [`MTTR${unit}`, DEPENDABILITY.mttr(up)],
    [`MTBF${unit}`, DEPENDABILITY.mtbf(up), 'Failures do not recur in the long run.'],
    [`Failure frequency${model.timeUnit && ` (per ${model.timeUnit})`}`, DEPENDABILITY.frequency(up)],
    [year !== undefined && 'Failures a year', `${year} * ${DEPENDABILITY.frequency(up)}`],
    [`Reliability R(${time})`, DEPENDABILITY.reliability(up, time)],
    [`Unreliability F(${time})`, DEPENDABILITY.unreliability(up, time)],
    [`Availability A(${time})`, DEPENDABILITY.availabilityAt(up, time)],
    [`Interval availability to ${time}`, DEPENDABILITY.intervalAvailability(up, time)],
    [`Hazard rate h(${time})`, DEPENDABILITY.hazard(up, time)],
    [`Maintainability M(${time})`, DEPENDABILITY.maintainability(up, time)],
    [!isBlank(unsafe) && `Safety S(${time})`, DEPENDABILITY.safety(unsafe, time)],
    [
      !isBlank(performance) && !isBlank(level) && `Performability P(${level}, ${time})`,
      DEPENDABILITY.performability(performance, level, time),
    ],
  ];
  const set = measureSet();
  const figures = wanted.flatMap(([name, expression, otherwise]) => {
    const measure = { type: 'measure' as const, id: '', name: name || '', value: expression };
    return name ? [{ name, expression, otherwise, subject: describe(model, measure), solve: set.add(measure) }] : [];
  });
  return figures.map(({ name, expression, otherwise, subject, solve }) => {
    const faults = new ProblemList();
    const result = faults.attempt(solve);
    return {
      name,
      expression,
      result,
      reason: result ? undefined : (otherwise ?? faults.all[0].message.replace(subject, 'It')),
    };
  });
}

export function dependability(context: ViewContext): DependabilityReport | undefined {
  const { scope, analysis, request, problems } = context;
  const settings = { ...scope.model.dependability, up: upCondition(scope.model) };
  if (settings.up === '') return undefined;
  const expressionField = (field: string, noun: string): ExpressionField =>
    new ExpressionField(scope.model, settings, field, noun);
  const vector = (field: 'up' | 'unsafe' | 'performance', noun: string): Float64Array =>
    conditionVector(scope, analysis, expressionField(field, noun));
  const up = indicator(vector('up', 'condition for "up"'));
  const down = indicator(up, true);
  const time = scope.constant(
    expressionField('time', 'mission time'),
    analysis.discrete ? WHOLE_STEPS : NOT_NEGATIVE,
    DEFAULT_MISSION_TIME,
  );
  // A fault in an optional setting takes only its own figures away.
  const unsafe = isBlank(settings.unsafe)
    ? undefined
    : problems.attempt(() => vector('unsafe', 'condition for "unsafe"'));
  const level = isBlank(settings.level)
    ? undefined
    : problems.attempt(() => scope.constant(expressionField('level', 'level'), FINITE));
  const performance = isBlank(settings.performance)
    ? undefined
    : problems.attempt(() => vector('performance', 'performance'));

  const until = request.dependabilityHorizon;
  const single = (label: string, { allSeries, ...plot }: ReturnType<typeof follow>): Plot => ({
    ...plot,
    lines: [{ label, values: allSeries[0].instant }],
  });
  const plots: Record<string, (() => Plot) | false | undefined> = {
    Reliability: () => single('R(t)', follow(analysis.stoppedAt(down), [up], until)),
    Availability() {
      const {
        allSeries: [{ instant, accumulated }],
        ...plot
      } = follow(analysis, [up], until);
      return {
        ...plot,
        lines: [
          { label: 'A(t)', values: instant },
          { label: 'interval', values: timeAverage(plot.x, instant, accumulated) },
        ],
      };
    },
    'Hazard rate'() {
      const {
        allSeries: [failing, surviving],
        ...plot
      } = follow(analysis.stoppedAt(down), [entryRates(analysis, down), up], until);
      // Where survival is lost in its own error, the ratio is left as a gap.
      const known = (t: number): boolean => surviving.instant[t] > Math.max(1e-280, 1e5 * surviving.instantError[t]);
      return {
        ...plot,
        lines: [
          {
            label: 'h(t)',
            values: failing.instant.map((density, t) => (known(t) ? density / surviving.instant[t] : NaN)),
          },
        ],
      };
    },
    Maintainability:
      !analysis.regenerative &&
      (() => single('M(t)', follow(typicalStay(analysis, down).analysis.stoppedAt(up), [up], until))),
    Safety: unsafe && (() => single('S(t)', follow(analysis.stoppedAt(unsafe), [indicator(unsafe, true)], until))),
    Performability:
      performance &&
      level !== undefined &&
      (() =>
        single(
          `P{Z(t) ≥ ${plainNumber(level)}}`,
          follow(analysis, [performance.map((value) => Number(value >= level))], until),
        )),
  };
  const charts = Object.keys(plots).filter((name) => plots[name]);
  const chart = charts.find((name) => name === request.dependabilityChart) ?? charts[0];
  const usable = {
    ...settings,
    unsafe: unsafe ? settings.unsafe : '',
    performance: performance ? settings.performance : '',
    level: level === undefined ? '' : plainNumber(level),
  };
  const figures = figuresOf(context, usable, plainNumber(time));
  try {
    return { figures, charts, chart, plot: (plots[chart] as () => Plot)() };
  } catch (error) {
    if (!(error instanceof UndefinedError)) throw error;
    return { figures, charts, chart, plot: 'The system never fails, so there is no repair to show.' };
  }
}

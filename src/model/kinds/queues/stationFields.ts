/** Reads the fields of stations and routes, which may list a value for each class. */
import { counted } from '../../base/numbers';
import { ModelError, ProblemList, type Fix } from '../../base/problem';
import { distributionOf } from '../../delays/distributions';
import type { FamilyName } from '../../delays/families';
import { readDelay } from '../../delays/read';
import { readField } from '../../document/elements';
import { isBlank, partsByClass, type Element, type Station } from '../../document/model';
import { asEvaluator } from '../../expression/compile';
import { bracketed } from '../../expression/conditions';
import { parse } from '../../expression/parse';
import type { Call } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import { ExpressionField, NOT_NEGATIVE, type Rule } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import type { Delay } from '../../solvers/mrgp/delay';
import { momentsOf } from './moments';

/** A number, with the expression that it came from. */
export interface Given {
  value: number;
  text: string;
}

/** A time that is not exponential. */
export interface GeneralTime {
  text: string;
  family: FamilyName;
  args: Given[];
  delay: Delay;
}

/** How fast jobs are served, or how fast they arrive. */
export interface Rate extends Given {
  /** The value is then 1 over its mean. */
  general?: GeneralTime;
  /** The rate of one server, if it depends on the number of jobs. The value is then that with one job. */
  withJobs?: (jobs: number) => number;
}

const POSITIVE: Rule = { allows: (value) => value > 0 && value < Infinity, wanted: 'above 0' };

/** It collects the problems of all fields, and gives NaN for a value that has one. */
export class StationFields {
  readonly problems = new ProblemList();

  constructor(
    private readonly scope: Scope,
    private readonly classes: string[],
  ) {}

  constants(element: Element, field: string, noun: string, rule: Rule, ifBlank: number): Given[] {
    return this.byClass(element, field, noun).map((own) =>
      this.attempt(own, () => this.constant(own as ExpressionField, rule, ifBlank)),
    );
  }

  services(station: Station): Rate[] {
    const times = this.byClass(station, 'service', 'service time');
    return this.byClass(station, 'rate', 'rate').map((rate, c) =>
      this.either(rate, times[c], 'a rate', (field) => this.serviceRate(station, field)),
    );
  }

  arrivals(station: Station): Rate[] {
    const times = this.byClass(station, 'interarrival', 'time between arrivals');
    return this.byClass(station, 'arrivalRate', 'arrival rate').map((rate, c) =>
      this.either(rate, times[c], 'an arrival rate', (field) => this.constant(field, NOT_NEGATIVE, 0)),
    );
  }

  /** The field as each class sees it, or nothing for each if the list is wrong. */
  private byClass(element: Element, field: string, noun: string): (ExpressionField | undefined)[] {
    const { classes, problems } = this;
    const { model } = this.scope;
    const whole = new ExpressionField(model, element, field, noun);
    const [parts, listed] = [partsByClass(whole.text), whole.text.split(',').map((text) => text.trim())];
    const refuse = (predicate: string, fix?: Fix): undefined[] => {
      problems.add(whole.error(predicate, fix).problems[0]);
      return classes.map(() => undefined);
    };
    if (classes.length > 1 && listed.length === classes.length && !/[;("]/.test(whole.text)) {
      const value = listed.join('; ');
      return refuse('has a comma. Write semicolons between the classes, and decimals with a point.', {
        label: `Write ${value}`,
        changes: [{ type: 'set', element: element.id, field, value }],
      });
    }
    if (parts.length === 1) return classes.map(() => whole);
    if (parts.length !== classes.length)
      return refuse(`has ${parts.length} values, but the network has ${counted(classes.length, 'class', 'classes')}.`);
    // Padding keeps a fault at its place in the field.
    const padded = (c: number): string => parts.map((part, i) => (i === c ? part : ' '.repeat(part.length))).join(' ');
    return classes.map((_, c) => new ExpressionField(model, element, field, noun, padded(c)));
  }

  private attempt(field: ExpressionField | undefined, read: () => Rate): Rate {
    try {
      if (field) return read();
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      const [problem] = error.problems;
      // A fix that rewrites one value of a list would drop the others.
      const dropsOthers = problem.fix?.changes.some(
        (change) => change.type === 'set' && readField(field?.element as Element, change.field)?.includes(';'),
      );
      this.problems.add(dropsOthers ? { ...problem, fix: undefined } : problem);
    }
    return { text: field?.text.trim() ?? '', value: NaN };
  }

  private constant(field: ExpressionField, rule: Rule, ifBlank?: number): Given {
    return { text: field.text.trim() || String(ifBlank), value: this.scope.constant(field, rule, ifBlank) };
  }

  private either(
    rate: ExpressionField | undefined,
    time: ExpressionField | undefined,
    noun: string,
    readRate: (field: ExpressionField) => Rate,
  ): Rate {
    return this.attempt(rate && time, () => {
      const [ofRate, ofTime] = [rate, time] as ExpressionField[];
      if (isBlank(ofTime.text)) return readRate(ofRate);
      if (isBlank(ofRate.text)) return this.time(ofTime);
      throw ofTime.error(`is given as well as ${noun}. Give only one of the two.`, {
        label: `Remove ${noun.replace(/^an?/, 'the')}`,
        changes: [{ type: 'set', element: ofRate.element.id, field: ofRate.field, value: '' }],
      });
    });
  }

  private time(field: ExpressionField): Rate {
    const spec = readDelay(this.scope, field);
    const args = (parse(field.text) as Call).args.map(({ start, end }, i) => ({
      text: balanced(field.text.slice(start, end)),
      value: spec.values[i],
    }));
    if (spec.family === 'exponential') return args[0];
    const general = { text: field.text.trim(), family: spec.family, args, delay: distributionOf(spec) };
    const mean = momentsOf(general)?.mean ?? String(general.delay.mean);
    return { value: 1 / general.delay.mean, text: `1/${bracketed(mean)}`, general };
  }

  private serviceRate(station: Station, field: ExpressionField): Rate {
    let dependsOnJobs = false;
    const occupancy = (id: string): ((jobs: number) => number) => {
      if (id !== station.id)
        throw field.error(
          `may use #${spell(station.name)}, the number of all jobs at this station, but no other count.`,
        );
      dependsOnJobs = true;
      return (jobs) => jobs;
    };
    const evaluate = asEvaluator(this.scope.compile(field, { occupancy }));
    if (!dependsOnJobs) return this.constant(field, POSITIVE);
    const withJobs = (jobs: number): number => {
      const value = evaluate(jobs);
      // A rate such as 2^#q overflows only in a queue so long that it is never reached.
      if (value > 0 && (value < Infinity || jobs > 100)) return Math.min(value, 1e300);
      throw field.badValue(value, POSITIVE, ` when ${station.name} = ${jobs}`);
    };
    return { text: field.text.trim(), value: withJobs(1), withJobs };
  }
}

/** The span of an argument may leave out the brackets at its ends, as in `(a + b)/2`. */
function balanced(text: string): string {
  let [depth, lowest] = [0, 0];
  for (const sign of text.replace(/"[^"]*"/g, ''))
    lowest = Math.min(lowest, (depth += Number(sign === '(') - Number(sign === ')')));
  return '('.repeat(-lowest) + text + ')'.repeat(depth - lowest);
}

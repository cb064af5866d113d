/** Answers the calls that are worked out from basic ones. */
import { quoted, shortened } from '../base/notation';
import { isDiscrete } from '../document/model';
import type { DerivedName, MeasureName } from '../expression/measureCalls';
import type { Call, Expression, Name, Step } from '../expression/syntax';
import type { Analysis } from '../measures/analysis';
import { distributionAt } from '../measures/distributionCalls';
import { timeIfReached, timeVariance, totalUntil, until } from '../measures/firstPassage';
import type { DerivedQuestion } from '../measures/measureSet';
import { pathProbability } from '../measures/pathProbability';
import type { Result } from '../measures/result';
import { conditionVector, rewardVector } from '../measures/rewards';
import { timeQuantile } from '../measures/timeQuantile';
import { onChangedChain } from './changedChain';
import { differentiate } from './derivative';
import { searchParameter } from './parameterSearch';
import type { Session } from './session';

/** One derived call, with the ways to get at what it is worked out from. */
class Operands {
  constructor(
    readonly session: Session,
    readonly question: DerivedQuestion,
  ) {}

  analysis(): Analysis {
    const { field, call } = this.question;
    this.session.specializedSolver()?.checkChain(quoted(shortened(field.text.slice(call.start, call.end), 60)));
    return this.session.analysis();
  }

  stateCount(): number {
    return this.session.unbounded() ? Infinity : this.analysis().size;
  }

  /** An argument, state by state. */
  vector(index: number, read = conditionVector): Float64Array {
    const { field, call } = this.question;
    const analysis = this.analysis();
    const net = this.session.markovModel();
    return read(net.scope, analysis, field, net.expression(call.args[index]));
  }

  /** 1 minus an argument that is a number. */
  oneMinus(index: number): number {
    const { field, call } = this.question;
    const { start, end } = call;
    const first: Expression = { type: 'number', value: 1, start, end };
    const rest: Step[] = [{ operator: '-', operand: call.args[index] }];
    return this.session.measureSet().addPart(field, { type: 'operation', first, rest, start, end })().value;
  }

  /** A basic call on this call's first argument, by whichever solver the kind has. */
  basic(name: MeasureName, time?: number, complement = false): Result {
    const { field, call } = this.question;
    const times: Expression[] = time === undefined ? [] : [{ type: 'number', value: time, start: 0, end: 0 }];
    const asked: Call = { ...call, name, args: [call.args[0], ...times], complement };
    return this.session.measureSet().addPart(field, asked)();
  }
}

function distribution(operands: Operands): Result {
  const analysis = operands.analysis();
  return distributionAt(operands.session.markovModel(), analysis, operands.question);
}

const search = ({ session, question }: Operands): Result => searchParameter(session, question);

const ANSWERS: Record<Exclude<DerivedName, 'from'> | 'accumulatedCdf' | 'totalCdf', (operands: Operands) => Result> = {
  derivative: ({ session, question: { field, call } }) =>
    differentiate(session, { field, call, measure: call.args[0], parameter: (call.args[1] as Name).name }),
  until(operands) {
    const { call, numbers } = operands.question;
    return until(operands.analysis(), operands.vector(0), operands.vector(1), numbers.at(0), call.complement ?? false);
  },
  total: (operands) => totalUntil(operands.analysis(), operands.vector(0, rewardVector), operands.vector(1)),
  path: (operands) =>
    pathProbability(
      operands.analysis(),
      operands.question.numbers.map((time, i) => ({ time, condition: operands.vector(2 * i) })),
    ),
  timeVariance(operands) {
    const { field, call } = operands.question;
    const mean = operands.basic('timeTo');
    if (mean.value === Infinity) return mean;
    const solver = operands.session.hasOtherStart ? undefined : operands.session.specializedSolver();
    const own = solver?.answer({ field, name: 'timeVariance', subject: call.args[0], numbers: [], complement: false });
    return own ?? timeVariance(operands.analysis(), operands.vector(0));
  },
  timeIfReached(operands) {
    const mean = operands.basic('timeTo');
    return mean.value < Infinity ? mean : timeIfReached(operands.analysis(), operands.vector(0));
  },
  timeQuantile: (operands) =>
    timeQuantile(
      (time, never) => operands.basic('reach', time, never),
      [operands.question.numbers[0], operands.oneMinus(1)],
      {
        states: isDiscrete(operands.session.model) ? operands.stateCount() : undefined,
        isFiniteChain: () => !operands.session.unbounded() && !operands.analysis().regenerative,
      },
    ),
  accumulatedCdf: distribution,
  totalCdf: distribution,
  root: search,
  argmin: search,
  argmax: search,
  least: search,
};

export function answerDerived(session: Session, question: DerivedQuestion): Result {
  const { field, call } = question;
  const operands = new Operands(session, question);
  const changed = onChangedChain(session, field, call, (part) => {
    if (!session.unbounded()) operands.analysis();
    return session.markovModel().expression(part);
  });
  if (changed) return changed.session.measureSet().addPart(field, changed.measure)();
  return ANSWERS[call.name as keyof typeof ANSWERS](operands);
}

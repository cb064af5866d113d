/** The text of an exported script: its names, its parameters, its models and then its measures. */
import { oneLine } from '../../base/notation';
import { ModelError, ProblemList } from '../../base/problem';
import { Remarks } from '../../base/remarks';
import type { Measure } from '../../document/model';
import { interpret, type Arithmetic } from '../../expression/interpret';
import { isDerived } from '../../expression/measureCalls';
import { parse } from '../../expression/parse';
import type { Call, Expression } from '../../expression/syntax';
import { checkMeasure } from '../../measures/measureSet';
import { ExpressionField } from '../../scope/expressionField';
import type { Scope } from '../../scope/scope';
import { ScriptNames } from './names';

/** Writes the calls of measures as queries of one model. */
export interface QueryWriter {
  /** The scope that the measures belong to. */
  readonly scope: Scope;
  /** Throws a ModelError if SHARPE cannot compute the call. */
  query(field: ExpressionField, call: Call): string;
}

export function unwritable(): never {
  throw new ModelError('SHARPE cannot compute this.');
}

export const grouped = (text: string): string => (/^[\w.]+$/.test(text) ? text : `(${text})`);
const ARITHMETIC: Arithmetic<string> = {
  number: (text) => String(Number(text)),
  unary: (operator, operand) => (operator === '-' ? `-${grouped(operand)}` : unwritable()),
  binary: (first, operator, second) =>
    /^[-+*/^]$/.test(operator) ? `${grouped(first)}${operator}${grouped(second())}` : unwritable(),
  choose: unwritable,
  apply: unwritable,
};

export const comment = (text: string): string => `* ${oneLine(text).replace(/\\+$/, '')}`;

export class ScriptText {
  readonly remarks = new Remarks();
  readonly names = new ScriptNames();
  /** The lines after the models. */
  readonly questions: string[] = [];
  private readonly bindings: string[] = [];
  private readonly parameters = new Map<string, string>();
  private readonly models = new Map<string, { name: string; lines: string[] }>();

  constructor(scope: Scope) {
    for (const { element } of scope.definitions.values()) {
      if (element.type !== 'parameter') continue;
      const name = this.names.take(element.name);
      this.bindings.push(`bind ${name} ${this.constant(element.value, scope.parameter(element.name) as number)}`);
      this.parameters.set(element.name, name);
    }
  }

  /** Throws a ModelError if it is more than arithmetic. */
  formula(expression: Expression, call: (call: Call) => string = unwritable): string {
    return interpret(expression, ARITHMETIC, (reference) =>
      reference.type === 'call'
        ? call(reference)
        : (reference.type === 'name' && this.parameters.get(reference.name)) || unwritable(),
    );
  }

  /** A formula in the parameters if SHARPE has the words for it, and otherwise its value. */
  constant(source: string | Expression, value: number): string {
    const written = new ProblemList().attempt(() => this.formula(typeof source === 'string' ? parse(source) : source));
    return written ?? String(value);
  }

  /** Adds a model, unless one with this key is there. Returns its name. */
  model(key: string, wanted: string, linesOf: (name: string) => string[]): string {
    if (!this.models.has(key)) {
      const name = this.names.take(wanted);
      this.models.set(key, { name, lines: linesOf(name) });
    }
    return (this.models.get(key) as { name: string }).name;
  }

  /** Adds the lines that print a measure. If SHARPE cannot compute it, nothing is added and the answer is false. */
  measure(measure: Measure, writer: QueryWriter, asTyped = measure.value): boolean {
    const { questions, models, names } = this;
    const [questionCount, modelCount] = [questions.length, models.size];
    const field = new ExpressionField(writer.scope.model, measure, 'value', 'expression');
    // Each query is bound at once, since the next one may change the rewards.
    const bound = (call: Call): string => {
      if (isDerived(call)) unwritable();
      const [query, name] = [writer.query(field, call), names.take('part')];
      questions.push(`bind ${name} ${query}`);
      return name;
    };
    questions.push('', comment(asTyped));
    const text = new ProblemList().attempt(
      () => checkMeasure(writer.scope, measure) && this.formula(parse(measure.value), bound),
    );
    if (text) {
      const name = names.take(measure.name || 'measure');
      questions.push(`bind ${name} ${text}`, `expr ${name}`);
    } else {
      questions.length = questionCount;
      for (const key of [...models.keys()].slice(modelCount)) models.delete(key);
    }
    return Boolean(text);
  }

  text(title: string): string {
    const models = [...this.models.values()].flatMap(({ lines }) => ['', ...lines]);
    return `${[comment(title), 'format 8', ...this.bindings, ...models, ...this.questions, '', 'end'].join('\n')}\n`;
  }
}

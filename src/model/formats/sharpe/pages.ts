/** The models of a script, with the values that it first solves them for. */
import { listed, quoted } from '../../base/notation';
import { ProblemList } from '../../base/problem';
import { UniqueNames } from '../../base/uniqueNames';
import { nameOf } from '../../document/elements';
import type { Model } from '../../document/model';
import { spell } from '../../expression/tokenize';
import { chainFrom } from '../../kinds/chain/draft';
import type { ModelEntry, Reading } from '../common/reading';
import { ScriptChain, type Line } from './chain';
import type { Evaluator, Locals } from './evaluator';
import { FUNCTIONS, type Formula } from './formula';
import { Interpreter } from './run';
import { parseScript } from './script';
import type { Markov, Statement, System } from './statements';
import { unfolded } from './unfold';

const LEVELS: Record<string, number> = { '+': 0, '-': 0, '*': 1, '/': 1, '^': 2 };

/** Puts formulas into our language. Names become parameters, and what we have no words for becomes its value. */
class Translation {
  readonly parameters = new Map<string, string>();
  private hasNumbers = false;

  constructor(
    /** The model's parameters, and their values. */
    private readonly own: { parameters: string[]; locals: Locals },
    private readonly evaluator: Evaluator,
    private readonly written: Map<string, Formula>,
  ) {}

  line({ line, value, locals }: Omit<Line, 'states'>): string {
    this.evaluator.line = line;
    return this.text(value, locals);
  }

  /** The parameters that were met. */
  finished(notices: string[]): { name: string; value: string }[] {
    const parameters = [...this.parameters].map(([name, value]) => ({ name, value }));
    const open = parameters.filter(({ value }) => value === '').map(({ name }) => quoted(name));
    if (this.hasNumbers) notices.push('Calls of functions and of other models were replaced by their values.');
    if (open.length > 0) notices.push(`Give a value to ${listed(open)}.`);
    return parameters;
  }

  private parameter(name: string, value: number | undefined): string {
    if (!this.parameters.has(name)) {
      const formula = this.written.get(name);
      const isPlain =
        formula && !JSON.stringify(formula).includes('"name"') && this.evaluator.value(formula, new Map()) === value;
      this.parameters.set(
        name,
        isPlain ? this.text(formula, new Map()) : String(Number.isNaN(value) ? '' : (value ?? '')),
      );
    }
    return spell(name);
  }

  private text(formula: Formula, locals: Locals, level = 0): string {
    const { evaluator, own: given } = this;
    const within = (own: number, text: string): string => (own < level ? `(${text})` : text);
    const number = (value: number): string => within(value < 0 ? 0 : 3, String(value));
    if (formula.type === 'number') return number(formula.value);
    if (formula.type === 'negative') return within(0, `-${this.text(formula.operand, locals, 2)}`);
    if (formula.type === 'operation') {
      const own = LEVELS[formula.rest[0].operator];
      const rest = formula.rest.map(
        ({ operator, operand }) => (own === 0 ? ` ${operator} ` : operator) + this.text(operand, locals, own + 1),
      );
      return within(own, this.text(formula.first, locals, own === 2 ? 3 : own) + rest.join(''));
    }
    if (formula.type === 'name') {
      const { name } = formula;
      const isArgument = given.parameters.includes(name) && locals.get(name) === given.locals.get(name);
      if (isArgument) return this.parameter(name, locals.get(name));
      if (locals.has(name)) return number(locals.get(name) as number);
      return this.parameter(
        name,
        evaluator.functions.has(name) ? evaluator.finite(formula, locals) : evaluator.bound.get(name),
      );
    }
    const ours = formula.type === 'call' && !evaluator.functions.has(formula.name) && FUNCTIONS.get(formula.name)?.[2];
    if (ours) return `${ours}(${formula.args.map((argument) => this.text(argument, locals)).join(', ')})`;
    this.hasNumbers = true;
    return number(evaluator.finite(formula, locals));
  }
}

/** Runs the script, each loop once, and leaves the values bound that a model is first solved for. */
function rehearsed(
  statements: Statement[],
  wanted: Markov | System,
  notices: string[],
): { evaluator: Evaluator; locals: Locals; translation: Translation } {
  const interpreter = new Interpreter(1);
  const { evaluator } = interpreter;
  // A name that is bound only after that has the first value that it gets.
  let first: { locals: Locals; bound: Map<string, number> } | undefined;
  interpreter.onSolve = (model, locals) =>
    void (model === wanted && (first ??= { locals, bound: new Map(evaluator.bound) }));
  interpreter.onBind = (name, value) => void (first?.bound.has(name) === false && first.bound.set(name, value));
  const problems = new ProblemList();
  problems.attempt(() => [...interpreter.run(statements)]);
  for (const { message } of problems.all) notices.push(`The script stops early. ${message}`);
  evaluator.reset();
  for (const [name, value] of first?.bound ?? []) evaluator.bound.set(name, value);
  notices.push(
    `This is ${quoted(wanted.name)}, with the values that the script ${first ? 'first solves it for' : 'ends with'}.`,
  );
  for (const each of statements) if (each.type === 'remark') notices.push(each.text);
  const locals = first?.locals ?? new Map();
  const bindings = statements.flatMap((each) => (each.type === 'bind' ? [[each.name, each.value] as const] : []));
  return {
    evaluator,
    locals,
    translation: new Translation({ parameters: wanted.parameters, locals }, evaluator, new Map(bindings.reverse())),
  };
}

function readSystem(statements: Statement[], system: System, { notices }: Reading): Model {
  const { evaluator, locals, translation } = rehearsed(statements, system, notices);
  const { model, origins } = unfolded(
    system,
    evaluator,
    locals,
    ({ line, law, args }) => law.fields(...args.map((value) => translation.line({ line, value, locals }))),
    () => ({ parameters: translation.finished(notices) }),
  );
  if (new Set(origins.values()).size < origins.size)
    notices.push('Each use of a comp or a basic event is a copy of its own, as in SHARPE.');
  const laws = new Set([...origins.values()].map(({ law }) => law.name));
  if (laws.has('ss_unavail')) notices.push('The law ss_unavail became a fixed probability of being down.');
  if (laws.has('weibull'))
    notices.push("SHARPE's weibull(b, c) became a lifetime with the shape c and the scale b^(1/c).");
  if (system.kind === 'graph')
    notices.push(
      `Its source is ${quoted(nameOf(model, model.source ?? ''))}, and its sink ${quoted(nameOf(model, model.sink ?? ''))}.`,
    );
  return model;
}

function readChain(statements: Statement[], markov: Markov, { notices }: Reading): Model {
  const { evaluator, locals, translation } = rehearsed(statements, markov, notices);
  const chain = new ScriptChain(markov, locals, evaluator);
  const states = [...chain.states.keys()];
  const entries = chain.arcs.map((line) => ({
    from: line.states[0],
    to: line.states[1],
    text: translation.line(line),
  }));
  const initial = new Map(
    chain.initial.length > 0
      ? chain.initial.map((line) => [line.states[0], translation.line(line)])
      : [[chain.usualStart, '1']],
  );
  const usual =
    markov.usualReward && translation.line({ line: markov.line, value: markov.usualReward, locals: chain.locals });
  const amounts = [
    ...(usual ? states.map((state) => [state, usual]) : []),
    ...chain.rewards.map((line) => [states[line.states[0]], translation.line(line)]),
  ];
  const parameters = translation.finished(notices);
  const rewards =
    amounts.length > 0
      ? [
          {
            name: new UniqueNames(new Set(translation.parameters.keys())).take('reward'),
            states: Object.fromEntries(amounts),
          },
        ]
      : [];

  if (chain.initial.length === 0)
    notices.push(`It has no initial probabilities, so it starts in ${quoted(states[chain.usualStart])}.`);
  return chainFrom('ctmc', { states, entries, initial, fields: { title: markov.name, parameters, rewards } });
}

const modelsIn = (statements: Statement[]): (Markov | System)[] =>
  statements.flatMap((each) => {
    if (each.type === 'if') return each.branches.flatMap(({ body }) => modelsIn(body));
    return each.type === 'markov' || each.type === 'system' ? each : each.type === 'loop' ? modelsIn(each.body) : [];
  });

export function scriptPages(text: string): ModelEntry[] {
  const statements = parseScript(text);
  return modelsIn(statements).map((model) => ({
    name: model.name,
    read: (reading) =>
      model.type === 'markov' ? readChain(statements, model, reading) : readSystem(statements, model, reading),
  }));
}

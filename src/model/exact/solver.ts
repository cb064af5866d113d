import { ClosedForm } from '../algebra/closedForm';
import { PLAIN } from '../algebra/print';
import { printForm } from '../algebra/printForm';
import type { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { quoted } from '../base/notation';
import { formatCount } from '../base/numbers';
import { interpret } from '../expression/interpret';
import { isDerived, isNumber, rolesOf, type DerivedName, type MeasureName } from '../expression/measureCalls';
import { parse } from '../expression/parse';
import type { Call, Expression, Name } from '../expression/syntax';
import { inOrderOfUse } from '../scope/definitions';
import { firingDegree, NO_FIRINGS } from '../scope/firings';
import { isMrgp } from '../solvers/mrgp/process';
import { ExactArithmetic } from './arithmetic';
import { EXACT_ANSWERS } from './calls';
import { EXACT_DERIVED } from './derivedCalls';
import { ExactScope, ratioOf, type ExactOptions } from './scope';
import type { ExactModel, ExactSpace } from './space';

/** A measure has no derivative, since its value is not the limit of the values around it. */
export class Discontinuity extends AlgebraError {}

/** Solves measures, which a MeasureSet has accepted, as fractions or formulas. What has none throws an AlgebraError. */
export class ExactSolver {
  private built?: ExactSpace;

  constructor(
    readonly model: ExactModel,
    private readonly options: ExactOptions = {},
    readonly exact = new ExactScope(model.scope, options),
  ) {}

  get space(): ExactSpace {
    if (this.built) return this.built;
    const { exact } = this;
    const { scope, space: states, exactSpace } = this.model;
    const { size, process, graph } = states;
    if (isMrgp(process)) throw new AlgebraError('the net has general delays');
    if (graph?.stepped) throw new AlgebraError('the net must first be opened as a DTMC, under State space');
    const symbols = exact.ring.names.filter((name) => scope.definitions.has(name)).length;
    const sizes: [string, number, number][] = [
      ['states', size, symbols > 0 ? LIMITS.symbolicStates : LIMITS.exactStates],
      ['markings', size + states.vanishing, LIMITS.exactMarkings],
      ['symbols', symbols, LIMITS.symbols],
    ];
    for (const [noun, count, most] of sizes)
      if (count > most)
        throw new AlgebraError(`there are ${formatCount(count)} ${noun}, and the limit is ${formatCount(most)}`);
    const space = exactSpace(exact, states);
    const { start } = this.model;
    const { chain } = space;
    return (this.built =
      start === undefined
        ? space
        : { ...space, chain: chain.startingIn(chain.rows.map((_, i) => chain.whole(i === start))) });
  }

  /** What an expression is in each state. States that cannot be reached earn nothing. */
  reward(expression: Expression): Ratio[] {
    const { chain, situation } = this.space;
    return chain.rows.map((_, state) =>
      chain.shape.reached()[state] ? ratioOf(this.exact.value(expression, situation(state))) : chain.whole(0),
    );
  }

  solve(measure: Expression): ClosedForm {
    return this.exact.value(measure, { measure: (call) => this.answer(call) });
  }

  private answer(call: Call): ClosedForm {
    const { name, args } = call;
    if (name === 'derivative') return this.derivative(args[0], (args[1] as Name).name);
    if (this.model.ownAnswer) return this.model.ownAnswer(call, this.exact, (part) => this.solve(part));
    const changed = this.model.changedFor?.(call);
    if (changed) return new ExactSolver(changed.model, this.options, this.exact).solve(changed.measure);
    const derived = isDerived(call) ? EXACT_DERIVED[name as DerivedName] : undefined;
    if (isDerived(call) && !derived) throw new AlgebraError(`${name}() is computed in floats only`);
    if (name === 'totalCdf' && firingDegree(this.model.scope, args[0]) !== NO_FIRINGS)
      throw new AlgebraError('the distribution of a transition reward is computed in floats only');
    const roles = rolesOf(call) ?? [];
    const reward = (index = 0): Ratio[] => this.reward(args[index]);
    const value = (derived ?? EXACT_ANSWERS[name as MeasureName])({
      chain: this.space.chain,
      reward,
      condition: (index = 0) => reward(index).map((amount) => this.exact.arithmetic.holds(ClosedForm.of(amount))),
      numbers: args.filter((_, i) => isNumber(roles[i])).map((argument) => ratioOf(this.solve(argument))),
    });
    return call.complement ? this.exact.arithmetic.whole(1).plus(value.negated()) : value;
  }

  private derivative(measure: Expression, parameter: string): ClosedForm {
    const { names } = this.exact.ring;
    for (const name of names.filter((other) => other !== parameter)) {
      const behind = inOrderOfUse([this.model.scope.definitions.get(name) ?? []].flat());
      if (behind.some(({ element }) => element.name === parameter))
        throw new AlgebraError(`${quoted(name)} follows from ${quoted(parameter)}, so it cannot be a symbol here`);
    }
    if (names.includes(parameter)) return this.solve(measure).derivative(names.indexOf(parameter));
    // With one more symbol, whose value is put in by reading the formula back.
    const wider = new ExactSolver(this.model, { ...this.options, symbols: [...names, parameter] });
    const general = wider.solve(measure);
    // A rate that is 0 only at the present value gives a chain with other classes, for which the formula need not hold.
    if (this.atPresentValue(general).plus(this.solve(measure).negated()).top.length > 0)
      throw new Discontinuity(`what it differentiates jumps at the present value of ${quoted(parameter)}`);
    return this.atPresentValue(general.derivative(names.length));
  }

  private atPresentValue(form: ClosedForm): ClosedForm {
    const formula = printForm(form, PLAIN);
    if (formula.length > LIMITS.expressionLength || /\d{300}/.test(formula)) this.exact.ring.tooLarge();
    // The formula's exponentials stay as they are even where others are rounded, since they may cancel.
    const arithmetic = new ExactArithmetic(this.exact.ring, false);
    return interpret(parse(formula), arithmetic, (name) => this.exact.value(name, {}));
  }
}

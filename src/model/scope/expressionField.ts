import { shortened } from '../base/notation';
import { plainNumber } from '../base/numbers';
import { ModelError, type Fix } from '../base/problem';
import { describe, readField } from '../document/elements';
import type { Element, Measure, Model } from '../document/model';
import { keptNames, respelled } from '../document/plainNotation';
import { ExpressionError, type Span } from '../expression/syntax';

/** What a field's value must be. */
export interface Rule {
  allows: (value: number) => boolean;
  /** Completes "it must be …". */
  wanted: string;
}

export const FINITE: Rule = { allows: Number.isFinite, wanted: 'a finite number' };
export const NOT_NEGATIVE: Rule = { allows: (value) => value >= 0 && value < Infinity, wanted: '0 or more' };
export const PROBABILITY: Rule = {
  allows: (value) => value >= 0 && value <= 1 + 1e-9,
  wanted: 'at least 0 and at most 1',
};

/** What a capacity or a number of servers may be in place of an expression. */
export const INFINITE = /^\s*(infinite|infinity|inf|∞)\s*$/i;

/** A place in a model where an expression stands. It words the problems that arise there. */
export class ExpressionField {
  /** The expression, with each name written as it is defined. */
  readonly text: string;

  /** @param noun what a message calls the field: "rate", "number of tokens". */
  constructor(
    private readonly model: Model,
    readonly element: Element,
    readonly field: string,
    private readonly noun: string,
    private readonly typed: string = readField(element, field),
  ) {
    this.text = typed && /\p{L}/u.test(typed) ? respelled(typed, field, keptNames(model)) : typed;
  }

  /** @param predicate continues "its rate …". */
  error(predicate: string, fix?: Fix, span?: Span): ModelError {
    const message = `${describe(this.model, this.element)}: its ${this.noun} ${predicate}`;
    return new ModelError({
      element: this.element.id,
      field: this.field,
      message,
      fix,
      span: span && this.text === this.typed ? { start: span.start, end: span.end } : undefined,
    });
  }

  /** @param where names the state, as in " when queue = 3". */
  badValue(value: number, rule: Rule, where = ''): ModelError {
    const text = shortened(this.text.trim(), 60);
    if (Number.isNaN(value))
      return this.error(`${text} is undefined${where}, as 0/0 or the root of a negative number is.`);
    if (!Number.isFinite(value)) return this.error(`${text} is infinite${where}: it divides by zero or overflows.`);
    const shown = Number(text) === value ? '' : `${text} `;
    return this.error(`${shown}is ${plainNumber(value)}${where}, but it must be ${rule.wanted}.`);
  }

  /** Runs a step that reads the expression, and turns a fault in it into a problem of this element. */
  guard<T>(step: () => T): T {
    try {
      return step();
    } catch (error) {
      throw error instanceof ExpressionError ? this.error(error.message, this.fixFor(error), error.span) : error;
    }
  }

  private fixFor({ remedy, span }: ExpressionError): Fix | undefined {
    if (!remedy || !span) return undefined;
    if ('parameter' in remedy) {
      return {
        label: `Add parameter ${remedy.parameter}`,
        changes: [{ type: 'addParameter', name: remedy.parameter, value: '1' }],
      };
    }
    const value = this.text.slice(0, span.start) + remedy.replacement + this.text.slice(span.end);
    return {
      label: `Change to ${shortened(value, 30)}`,
      changes: [{ type: 'set', element: this.element.id, field: this.field, value }],
    };
  }
}

/** A measure that is asked for once, and is no part of a model. */
export const adHocMeasure = (value: string): Measure => ({ type: 'measure', id: '', name: '', value });
export const adHocField = (model: Model, text: string): ExpressionField =>
  new ExpressionField(model, adHocMeasure(text), 'value', 'expression');

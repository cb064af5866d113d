import { LIMITS } from '../base/limits';
import type { Polynomial } from './polynomial';

/** Why there is no exact value or formula. The message is a clause: "it divides by zero". */
export class AlgebraError extends Error {}

/** The symbols that some polynomials are in, and the effort that may still go into them. */
export class Ring {
  /** A monomial is one number, whose digits in this base are its exponents. The first symbol's is the highest. */
  readonly base: number;
  readonly places: number[];
  /** Small polynomials that have been divided by. They are tried first when a factor is looked for. */
  readonly divisors = new Map<string, Polynomial>();
  private work = 0;

  /** @param values what each symbol is at present. */
  constructor(
    readonly names: string[],
    readonly values: number[],
  ) {
    // Keys of up to 30 bits are the fastest.
    this.base = 2 ** Math.min(15, Math.floor((names.length <= 4 ? 30 : 52) / names.length));
    this.places = names.map((_, v) => this.base ** (names.length - 1 - v));
  }

  exponent(monomial: number, symbol: number): number {
    return Math.floor(monomial / this.places[symbol]) % this.base;
  }

  /** Counts work in products of small numbers, and gives up when there has been too much. */
  spend(work: number): void {
    if ((this.work += work) > LIMITS.algebraWork) this.tooLarge();
  }

  /** Grants the whole effort again, for the next question. */
  refresh(): void {
    this.work = 0;
  }

  tooLarge(): never {
    throw new AlgebraError('it grows too long. Try a smaller model, or fewer symbols or steps');
  }
}

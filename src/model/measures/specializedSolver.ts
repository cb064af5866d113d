/** The seam for kinds that have a solver of their own. What that cannot answer is asked of an equivalent net. */
import { isSystem, type KindName } from '../document/model';
import type { MeasureName } from '../expression/measureCalls';
import type { Scope } from '../scope/scope';
import type { Site } from '../scope/expressionField';
import type { Expression } from '../expression/syntax';
import type { Result } from './result';
import type { Motion } from '../simulation/simulationModel';
import type { Equivalent } from '../kinds/net/netBuilder';

export interface DirectQuestion {
  site: Site;
  name: MeasureName;
  /** The call's first argument, and its others. */
  subject: Expression;
  numbers: number[];
  /** What is wanted is 1 minus the call. */
  complement: boolean;
}

export interface Direct {
  /** Nothing for what needs the chain. */
  answer(question: DirectQuestion): Result | undefined;
  /** Whether an expression is known to be only 0 or 1. */
  isCondition(site: Site, subject: Expression): boolean;
  equivalent(): Equivalent;
  /** How it is simulated, if not as its net. */
  motion?(): Motion;
  /** Throws a ModelError if the chain is sure to be out of reach. @param asked starts a sentence: what needs the chain. */
  checkChain(asked?: string): void;
  /** For the status line. */
  phrases(): string[];
  /** What the drawing shows: a measure for each element, at a time if the long run says nothing. The contenders whose measures are highest are marked. */
  shown(): { measures: Map<string, string>; time?: number; contenders?: Map<string, string> };
}

/** Filled by systems.ts, which the page's worker loads only for a model that needs it. */
export const DIRECT_SOLVERS: Partial<Record<KindName, (scope: Scope) => Direct>> = {};

const made = new WeakMap<Scope, Direct>();

/** Nothing for a chain or a net. Throws a ModelError with every problem of the model. */
export function directOf(scope: Scope): Direct | undefined {
  if (!isSystem(scope.model)) return undefined;
  if (!made.has(scope)) made.set(scope, (DIRECT_SOLVERS[scope.model.kind] as (scope: Scope) => Direct)(scope));
  return made.get(scope);
}

/** The scope of a chain or a net itself, and otherwise that of the equivalent net. */
export const markovScope = (scope: Scope): Scope => directOf(scope)?.equivalent().scope ?? scope;
/** An expression as that scope has it. */
export const markovText = (scope: Scope, text: string): string => directOf(scope)?.equivalent().text(text) ?? text;
/** The scope that is simulated, and an expression as that has it. */
export const simulatedScope = (scope: Scope): Scope => (directOf(scope)?.motion ? scope : markovScope(scope));
export const simulatedText = (scope: Scope, text: string): string =>
  directOf(scope)?.motion ? text : markovText(scope, text);

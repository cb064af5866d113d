/** The method and the error of many results at once, for a table or a chart that has no room for each. */
import { formatError } from '../base/numbers';
import { joinMethods, type Estimate } from '../solvers/core/solution';

export interface Accuracy {
  method: string;
  /** The largest relative error. */
  error: number;
}

/** A value of 0 or infinity has no relative error, so it adds only its method. */
export const accuracyOf = ({ value, error, method }: Estimate): Accuracy => ({
  method,
  error: value !== 0 && Number.isFinite(value) ? error / Math.abs(value) : 0,
});

export const jointAccuracy = (parts: Accuracy[]): Accuracy => ({
  method: joinMethods(parts.map(({ method }) => method)),
  error: parts.reduce((largest, { error }) => Math.max(largest, error), 0),
});

/** As a sentence. It is empty if nothing was solved. */
export const describeAccuracy = ({ method, error }: Accuracy): string =>
  method && `Solved by ${method}, with a relative error of up to ${formatError(error)}.`;

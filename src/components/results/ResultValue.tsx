import type { ReactNode } from 'react';
import type { Result } from '../../model/measures/result';
import { formatError, formatNumber, plainNumber } from '../../model/text/numbers';

export function ResultValue({
  result,
  stale,
  prefix,
}: {
  result?: Result;
  stale: boolean;
  prefix?: string;
}): ReactNode {
  if (!result) return <span className="result muted">–</span>;
  const { value, error, method, accurate } = result;
  return (
    <span
      className={`result ${stale ? 'stale' : ''} ${accurate ? '' : 'inaccurate'}`}
      title={stale ? 'From before the latest change' : `${plainNumber(value)} ± ${formatError(error)}, by ${method}`}
    >
      {(prefix || !accurate) && <small>{accurate ? prefix : 'not accurate'} </small>}
      <output aria-live="off">{formatNumber(value)}</output>
    </span>
  );
}

interface CredentialsProps {
  method: string;
  error: number;
  /** The error is a share of each value, and this says whether it is within the tolerance. */
  relative?: { accurate: boolean };
}

/** How a result was found, and how far it may be off. */
export function Credentials({ method, error, relative }: CredentialsProps): ReactNode {
  const text = relative ? `${method} · relative error ${formatError(error)}` : `±${formatError(error)} ${method}`;
  const failed = relative && !relative.accurate;
  return (
    <span
      className={failed ? 'credentials inaccurate' : 'credentials'}
      title={`Method: ${method}. Estimated error: ${formatError(error)}.`}
    >
      {failed && 'Not accurate: '}
      {text}
    </span>
  );
}

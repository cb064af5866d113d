import type { ReactNode } from 'react';
import { listed } from '../../model/base/notation';
import { formatError, formatNumber, formatWithin, plainNumber } from '../../model/base/numbers';
import type { Result } from '../../model/measures/result';
import { VISIBLE_ERROR } from '../../model/reports/plotting';
import { useDocument } from '../../store/document';

export function ResultValue({
  result,
  stale,
  prefix,
}: {
  result?: Result;
  stale: boolean;
  prefix?: string;
}): ReactNode {
  const approximate = useDocument(({ model }) => model.approximation !== undefined);
  if (!result) return <span className="result muted">–</span>;
  const { value, error, method, accurate } = result;
  const caveat = accurate ? (prefix ?? (approximate && 'approx.')) : 'not accurate';
  return (
    <span
      className={`result ${stale ? 'stale' : ''} ${accurate ? '' : 'inaccurate'}`}
      title={stale ? 'From before the latest change' : `${plainNumber(value)} ± ${formatError(error)}, by ${method}`}
    >
      {caveat && <small>{caveat} </small>}
      <output aria-live="off">{accurate ? formatWithin(value, error) : formatNumber(value)}</output>
    </span>
  );
}

const METHOD_NAMES: Record<string, string> = {
  gth: 'GTH state elimination',
  sor: 'successive over-relaxation',
  power: 'powers of the transition matrix',
  squaring: 'repeated squaring of the transition matrix',
  classification: 'which states lead to which, with no arithmetic',
  'embedded chain': 'the chain that is embedded where the process regenerates',
  'markov renewal': 'the Markov renewal equations on finer and finer grids',
  sericola: "Sericola's algorithm",
  beaudry: "Beaudry's transformation",
};

const explained = (method: string): string => listed(method.split(', ').map((name) => METHOD_NAMES[name] ?? name));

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
      title={`Solved by ${explained(method)}. The error is estimated at ${formatError(error)}${relative ? ' of the value' : ''}.`}
    >
      {failed && 'Not accurate: '}
      {text}
    </span>
  );
}

export function CurveCredentials({
  curves: { method, error },
}: {
  curves: { method: string; error: number };
}): ReactNode {
  return <Credentials method={method} error={error} relative={{ accurate: error <= VISIBLE_ERROR }} />;
}

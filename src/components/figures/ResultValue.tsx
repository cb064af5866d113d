import { Info } from 'lucide-react';
import type { ReactNode } from 'react';
import { listed } from '../../model/base/notation';
import { formatError, formatWithin, plainNumber } from '../../model/base/numbers';
import type { Result } from '../../model/measures/result';
import { VISIBLE_ERROR } from '../../model/reports/plotting';
import { useDocument } from '../../store/document';
import { useNumberWriter } from '../../store/numberStyle';
import { useSettings } from '../../store/settings';
import { IconButton } from '../controls/IconButton';
import { Popup } from '../controls/Popup';

const LONGEST_INLINE = 16;

export function ResultValue({
  result,
  stale,
  prefix,
  exactKey,
}: {
  result?: Result;
  stale: boolean;
  prefix?: string;
  exactKey?: string;
}): ReactNode {
  const approximate = useDocument(({ model }) => model.approximation !== undefined);
  const digits = useSettings((settings) => settings.digits);
  const write = useNumberWriter(LONGEST_INLINE);
  if (!result) return <span className="result muted">–</span>;
  const { value, error, method, accurate } = result;
  const isExact = write(value, exactKey) !== write(value);
  const caveat = accurate ? (prefix ?? (approximate && 'approx.')) : 'not accurate';
  return (
    <span
      className={`result ${stale ? 'stale' : ''} ${accurate ? '' : 'inaccurate'}`}
      title={stale ? 'From before the latest change' : `${plainNumber(value)} ± ${formatError(error)}, by ${method}`}
    >
      {caveat && <small>{caveat} </small>}
      <output aria-live="off">
        {accurate && !isExact ? formatWithin(value, error, digits) : write(value, exactKey)}
      </output>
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

/** How a result was found, and how far it may be off. It waits behind a button unless the result is in doubt. */
export function Credentials({ method, error, relative }: CredentialsProps): ReactNode {
  if (relative && !relative.accurate)
    return (
      <span className="credentials inaccurate">
        Not accurate: {method} · relative error {formatError(error)}
      </span>
    );
  return (
    <Popup
      label="Method and error"
      side="top"
      trigger={<IconButton className="icon-button how" icon={Info} label="Method and error" />}
    >
      <p className="credentials-text">
        Solved by {explained(method)}. The {relative && 'relative '}error is estimated at {formatError(error)}.
      </p>
    </Popup>
  );
}

export function CurveCredentials({
  curves: { method, error },
}: {
  curves: { method: string; error: number };
}): ReactNode {
  return <Credentials method={method} error={error} relative={{ accurate: error <= VISIBLE_ERROR }} />;
}

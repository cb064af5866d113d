import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reading } from '../../model/questions/reading';
import { ResultValue } from '../figures/ResultValue';
import { useStudy } from '../figures/useStudy';

/** Each reading in words, with its expression and its answer. */
export function ReadingOptions({
  readings,
  option,
}: {
  readings: Reading[];
  option: (index: number) => object;
}): ReactNode {
  const asked = readings.map(({ expression, arcNames, parameters }) => ({ expression, arcNames, parameters }));
  const { output, stale, refusal } = useStudy('readings', asked);
  return readings.map(({ words, expression }, i) => {
    // The answer to an earlier question must never stand beside this one.
    const answer = stale ? undefined : (output?.[i] ?? refusal);
    const result = typeof answer === 'object' ? answer : undefined;
    return (
      <div key={expression} className="reading" {...option(i)}>
        <span>{words}</span>
        {answer ? <ResultValue result={result} stale={false} /> : <span className="result muted">…</span>}
        <code>{expression}</code>
        <span className="add">
          <Plus size={13} aria-hidden /> Add
        </span>
        {typeof answer === 'string' && <span className="note inaccurate">{answer}</span>}
        {result?.note && <span className="note">{result.note}</span>}
      </div>
    );
  });
}

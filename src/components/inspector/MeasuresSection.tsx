import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatError } from '../../model/base/numbers';
import type { Model } from '../../model/document/model';
import { checkedAgainst } from '../../model/exact/contradiction';
import { definitionOf } from '../../model/kinds/registry';
import type { Result } from '../../model/measures/result';
import { useExactAnswers } from '../../store/exactAnswers';
import { usePart } from '../../store/results';
import { useScreen } from '../../store/screen';
import { ExpressionInput, NameInput } from '../controls/fields';
import { IconButton } from '../controls/IconButton';
import { downloadResults } from '../figures/downloadCsv';
import { Estimate } from '../figures/Estimate';
import { ExactSource, ExactValue } from '../figures/lazyExactValues';
import { Credentials, ResultValue } from '../figures/ResultValue';
import { AskBox } from './AskBox';
import { RemoveButton, Section } from './Section';
import { UntypedValues } from './UntypedValues';
import { useNewestInSight } from './useNewestInSight';

export function MeasuresSection({ model }: { model: Model }): ReactNode {
  const { value: results, stale } = usePart('measures');
  const hidden = useScreen((screen) => screen.hidden);
  const exact = useScreen((screen) => screen.numbers !== 'decimals');
  const exactAnswers = useExactAnswers((state) => (state.stale ? undefined : state.answers));
  const resultOf = (id: string): Result | undefined => {
    const result = results?.get(id);
    return result && checkedAgainst(result, exactAnswers?.get(id));
  };
  const notes = usePart('steady').value?.notes ?? [];
  const newest = useNewestInSight(model.measures.length);
  const exportCsv = (): void =>
    downloadResults(
      'measures',
      model.measures.map(({ id, name, value }) => ({ name, expression: value, result: resultOf(id) })),
    );
  const actions = (
    <>
      <AskBox />
      {model.measures.length > 0 && (
        <IconButton icon={Download} label="Export measures as CSV" disabled={!results || stale} onClick={exportCsv} />
      )}
    </>
  );
  return (
    <Section title="Answers" actions={actions}>
      <UntypedValues model={model} />
      {model.measures.length === 0 && <p className="muted small">{definitionOf(model).vocabulary.measureHint}</p>}
      {exact && <ExactSource model={model} />}
      {model.measures.map((measure) => {
        const result = resultOf(measure.id);
        return (
          <div
            key={measure.id}
            ref={measure === model.measures.at(-1) ? newest : undefined}
            role="group"
            aria-label={`Measure ${measure.name || measure.value}`}
          >
            <div className="item measure">
              <NameInput
                element={measure}
                className="bare name"
                aria-label="Measure name"
                placeholder="Name"
                title={measure.name}
              />
              <ResultValue result={result} stale={stale} />
              <RemoveButton element={measure} />
            </div>
            <div className="item measure-detail">
              <ExpressionInput
                element={measure}
                field="value"
                className="bare"
                aria-label="Measure expression"
                placeholder="such as steady(up)"
              />
              {result && !stale && <Credentials method={result.method} error={result.error} />}
            </div>
            {result && !stale && !result.accurate && (
              <p className="note inaccurate">
                Its error may be {formatError(result.error)}, by {result.method}.
              </p>
            )}
            {result?.note && !stale && <p className="note">{result.note}</p>}
            <Estimate id={measure.id} />
            {exact && <ExactValue id={measure.id} />}
          </div>
        );
      })}
      {!stale &&
        !hidden &&
        notes.map((note) => (
          <p key={note} className="note" role="note">
            {note}
          </p>
        ))}
    </Section>
  );
}

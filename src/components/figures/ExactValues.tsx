import { useEffect, type ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import { useExactAnswers } from '../../store/exactAnswers';
import { useScreen } from '../../store/screen';
import { StudyStatus } from './StudyStatus';
import { Symbols, useSymbols } from './Symbols';
import { CopyTex, Tex } from './Tex';
import { useStudy } from './useStudy';

/** Longer ones take seconds to set, and nobody reads them. */
const LONGEST_SHOWN = 4000;

/** Finds the fractions or the formulas of all measures, for each `ExactValue` to show. */
export function ExactSource({ model }: { model: Model }): ReactNode {
  const formulas = useScreen((screen) => screen.numbers === 'formulas');
  const { names } = useSymbols(model);
  const study = useStudy('exact', formulas ? names : []);
  const { output, stale } = study;
  useEffect(() => {
    useExactAnswers.setState({ answers: output, stale });
    return () => useExactAnswers.setState({ answers: undefined });
  }, [output, stale]);
  return (
    <div className="exact-source">
      {formulas && <Symbols model={model} />}
      {study.refusal && <p className="note">{study.refusal}</p>}
      <StudyStatus study={study} />
    </div>
  );
}

export function ExactValue({ id }: { id: string }): ReactNode {
  const { answers, stale } = useExactAnswers();
  const { tex, note } = answers?.get(id) ?? {};
  return (
    <div className={stale ? 'exact stale' : 'exact'}>
      {tex && (
        <div className="equation">
          <div tabIndex={0}>{tex.length > LONGEST_SHOWN ? 'Too long to show here.' : <Tex tex={`= ${tex}`} />}</div>
          <CopyTex tex={tex} />
        </div>
      )}
      {note && <p className="note">{note}</p>}
    </div>
  );
}

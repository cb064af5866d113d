import { useEffect, type ReactNode } from 'react';
import type { Model } from '../../model/document/model';
import type { ExactTable } from '../../model/session/exactTables';
import { useExactAnswers, useExactTables, useMeasuresInTable } from '../../store/exactAnswers';
import { useResults } from '../../store/results';
import { useScreen } from '../../store/screen';
import { StudyStatus } from './StudyStatus';
import { Symbols, useSymbols } from './Symbols';
import { CopyTex, Tex } from './Tex';
import { useStudy } from './useStudy';

/** Longer ones take seconds to set, and nobody reads them. */
const LONGEST_SHOWN = 4000;

/** Finds the fractions or the formulas of the measures, the drawing and the table that is on screen. */
export function ExactSource({ model }: { model: Model }): ReactNode {
  const formulas = useScreen((screen) => screen.numbers === 'formulas');
  const { names } = useSymbols(model);
  const symbols = formulas ? names : [];
  const view = useResults((results) => results.view);
  const tables: ExactTable[] =
    view === 'passageTimes' || view === 'absorption' || view === 'structure' ? [view, 'longRun'] : ['longRun'];
  const { measures } = useMeasuresInTable();
  const { output: entries, stale: areOutdated } = useStudy('exactTables', { tables, symbols, measures });
  useEffect(() => {
    useExactTables.setState({ entries: areOutdated ? undefined : entries });
    return () => useExactTables.setState({ entries: undefined });
  }, [entries, areOutdated]);
  const study = useStudy('exact', symbols);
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
  const { text = '', tex, note } = answers?.get(id) ?? {};
  return (
    <div className={stale ? 'exact stale' : 'exact'}>
      {/* A whole number is the same as its decimal. */}
      {tex && !/^-?\d{1,4}$/.test(text) && (
        <div className="equation">
          <div tabIndex={0}>{tex.length > LONGEST_SHOWN ? 'Too long to show here.' : <Tex tex={`= ${tex}`} />}</div>
          <CopyTex tex={tex} />
        </div>
      )}
      {note && <p className="note">{note}</p>}
    </div>
  );
}

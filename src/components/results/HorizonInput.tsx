import type { ReactNode } from 'react';
import { newId } from '../../model/document/elements';
import { Scope } from '../../model/expression/scope';
import { Site } from '../../model/expression/site';
import { ModelError } from '../../model/problem';
import { plainNumber } from '../../model/text/numbers';
import { useDocument } from '../../store/document';
import { requestCurves, useResults } from '../../store/results';
import { CommitInput } from '../controls/CommitInput';

function setHorizon(text: string): void {
  if (text === '') return requestCurves({ horizon: undefined });
  const { model } = useDocument.getState();
  const site = new Site(model, { type: 'measure', id: newId(), name: '', value: text }, 'value', 'value');
  try {
    requestCurves({
      horizon: new Scope(model).constant(site, { allows: (time) => time > 0 && time < Infinity, wanted: 'above 0' }),
    });
  } catch (error) {
    throw error instanceof ModelError ? new ModelError('Enter a time above 0.') : error;
  }
}

/** Where the charts over time end. Left blank, it follows from how fast the chain settles. */
export function HorizonInput(): ReactNode {
  const horizon = useResults((results) => results.request.horizon);
  const chosen = useResults((results) => results.parts.curves?.times.at(-1));
  return (
    <label className="horizon row">
      <span className="muted">Until</span>
      <CommitInput
        value={horizon === undefined ? '' : plainNumber(horizon)}
        placeholder={`${chosen === undefined ? '' : plainNumber(chosen)} (auto)`}
        onCommit={setHorizon}
      />
    </label>
  );
}

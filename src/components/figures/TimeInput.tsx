import type { ReactNode } from 'react';
import { plainNumber } from '../../model/base/numbers';
import { ModelError } from '../../model/base/problem';
import { adHocMeasure, ExpressionField } from '../../model/scope/expressionField';
import { Scope } from '../../model/scope/scope';
import { useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { changeRequest } from '../../store/solving';
import { CommitInput } from '../controls/CommitInput';

function timeOf(text: string): number | undefined {
  if (text === '') return undefined;
  const { model } = useDocument.getState();
  const field = new ExpressionField(model, adHocMeasure(text), 'value', 'value');
  try {
    return new Scope(model).constant(field, { allows: (time) => time > 1e-300 && time < Infinity, wanted: 'above 0' });
  } catch (error) {
    throw error instanceof ModelError ? new ModelError('Enter a time above 0.') : error;
  }
}

interface Props {
  label?: string;
  setting: 'horizon' | 'distributionTime' | 'dependabilityHorizon' | 'absorptionHorizon';
  /** The time in use, which is Sojourn's choice while the field is blank. */
  current: number | undefined;
}

export function TimeInput({ label = 'Until', setting, current }: Props): ReactNode {
  const time = useResults((results) => results.request[setting]);
  return (
    <label className="horizon row">
      <span className="muted">{label}</span>
      <CommitInput
        value={time === undefined ? '' : plainNumber(time)}
        placeholder={current === undefined ? '' : plainNumber(current)}
        title="Left blank, it follows from how fast the model settles"
        onCommit={(text) => changeRequest({ [setting]: timeOf(text) })}
      />
    </label>
  );
}

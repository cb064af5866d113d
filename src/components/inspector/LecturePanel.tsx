import type { ReactNode } from 'react';
import { displayName } from '../../model/base/notation';
import { formatDigits } from '../../model/base/numbers';
import { useDocument } from '../../store/document';
import { usePart } from '../../store/results';
import { useScreen } from '../../store/screen';
import { useSettings } from '../../store/settings';
import { Estimate } from '../figures/Estimate';
import { ExactSource, ExactValue } from '../figures/lazyExactValues';
import { ResultValue } from '../figures/ResultValue';
import { ParameterSlider } from './ParameterSlider';
import { useParameters } from './useParameters';

/** What stands in for the inspector while presenting: the sliders and the measures, in large type. */
export function LecturePanel(): ReactNode {
  const model = useDocument((state) => state.model);
  const hidden = useScreen((screen) => screen.hidden);
  const { value: results, stale } = usePart('measures');
  const exact = useScreen((screen) => screen.numbers !== 'decimals') && !hidden;
  const digits = useSettings((settings) => settings.digits);
  const rows = useParameters(model);
  return (
    <aside className="answers lecture" aria-label="Parameters and measures" tabIndex={0}>
      {rows.map(({ parameter, value = NaN, driver }) => (
        <div key={parameter.id} className="lecture-parameter">
          <p>
            {displayName(parameter.name)} = <strong>{formatDigits(value, digits)}</strong>
          </p>
          {driver && <ParameterSlider model={model} row={{ parameter, value, driver }} />}
        </div>
      ))}
      {model.measures.map(({ id, name, value }) => (
        <div key={id} role="group" aria-label={`Measure ${name || value}`}>
          <p className="muted">{name || value}</p>
          {hidden ? <span className="result muted">?</span> : <ResultValue result={results?.get(id)} stale={stale} />}
          <Estimate id={id} />
          {exact && <ExactValue id={id} />}
        </div>
      ))}
      {exact && <ExactSource model={model} />}
    </aside>
  );
}

import { useMemo, useState, type ReactNode } from 'react';
import { nodesOfType, type Model } from '../../model/document/model';
import { stateKey, type Curves } from '../../model/measures/curves';
import { displayName } from '../../model/text/notation';
import { requestCurves, usePart, useResults } from '../../store/results';
import { Segmented } from '../controls/Segmented';
import { coloursOf, timeAxis, type ChartSpec } from './chartSpec';
import { Figure } from './Figure';
import { HorizonInput } from './HorizonInput';
import { Credentials } from './ResultValue';
import { SeriesPicker } from './SeriesPicker';
import { Waiting } from './Waiting';

/** A chart's points need not be known better than this share of its height. */
const VISIBLE_ERROR = 1e-5;

export function CurveCredentials({
  curves: { method, error },
}: {
  curves: Pick<Curves, 'method' | 'error'>;
}): ReactNode {
  return <Credentials method={method} error={error} relative={{ accurate: error <= VISIBLE_ERROR }} />;
}

export function OverTime({ model }: { model: Model }): ReactNode {
  const { value: curves, stale } = usePart('curves');
  const { value: steady } = usePart('steady');
  const { value: summary } = usePart('summary');
  const request = useResults((results) => results.request);
  const places = nodesOfType(model, 'place');
  const [choice, setChoice] = useState<'Mean tokens' | 'Markings'>('Mean tokens');
  const group = places.length > 0 && choice === 'Mean tokens' ? 'places' : 'states';

  const spec = useMemo((): ChartSpec | undefined => {
    const axis = timeAxis(model);
    const colourOf = coloursOf(model);
    const symbol = axis.steps ? 'π(n)' : 'π(t)';
    const names =
      group === 'places'
        ? { title: 'Mean tokens over time', yLabel: 'Mean tokens' }
        : { title: `State probabilities ${symbol}`, yLabel: `Probability ${symbol}` };
    return (
      curves && {
        ...axis,
        ...names,
        x: curves.times,
        lines: curves[group].map(({ key, label, values }, i) => ({
          label: displayName(label),
          values,
          colour: colourOf(key, i),
        })),
      }
    );
  }, [curves, model, group]);
  if (!curves || !spec) return <Waiting />;

  const listed =
    group === 'places'
      ? places.map(({ id, name }) => ({ key: id, label: name }))
      : (steady?.states ?? []).map((row) => ({ key: stateKey(row), label: row.label }));
  const options = [...curves[group].filter(({ key }) => !listed.some((option) => option.key === key)), ...listed];
  return (
    <Figure spec={spec} name="over-time" stale={stale}>
      {places.length > 0 && (
        <Segmented label="Curves" options={['Mean tokens', 'Markings']} value={choice} onChange={setChoice} />
      )}
      <HorizonInput />
      <SeriesPicker
        noun={group === 'places' ? 'places' : places.length > 0 ? 'markings' : 'states'}
        total={group === 'places' ? places.length : (summary?.states ?? 0)}
        options={options}
        shown={request[group] ?? curves[group].map(({ key }) => key)}
        onChange={(keys) => requestCurves({ [group]: keys })}
      />
      <CurveCredentials curves={curves} />
    </Figure>
  );
}

import { useMemo, useState, type ReactNode } from 'react';
import { displayName } from '../../../model/base/notation';
import { nodesOfType, type Model } from '../../../model/document/model';
import type { Series } from '../../../model/reports/curves';
import { stateKey } from '../../../model/reports/plotting';
import { usePart, useResults } from '../../../store/results';
import { useScreen } from '../../../store/screen';
import { changeRequest } from '../../../store/solving';
import { Segmented } from '../../controls/Segmented';
import { coloursOf, pinnedLabel, timeAxis, type ChartSpec, type Line } from '../../figures/chartSpec';
import { Figure } from '../../figures/Figure';
import { PinButton } from '../../figures/PinButton';
import { CurveCredentials } from '../../figures/ResultValue';
import { SeriesPicker } from '../../figures/SeriesPicker';
import { TimeInput } from '../../figures/TimeInput';
import { Waiting } from '../../figures/Waiting';

export function OverTime({ model }: { model: Model }): ReactNode {
  const { value: curves, stale } = usePart('curves');
  const { value: steady } = usePart('steady');
  const { value: summary } = usePart('summary');
  const request = useResults((results) => results.request);
  const pinned = useScreen((screen) => screen.pinned);
  const frame = useScreen((screen) => screen.frame);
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
    const linesOf = (series: Series[]): Line[] =>
      series.map(({ key, label, values }, i) => ({ label: displayName(label), values, colour: colourOf(key, i) }));
    const before = pinned && {
      label: pinnedLabel(pinned.parameters, model),
      x: pinned.times,
      lines: linesOf(pinned[group]),
    };
    return (
      curves && {
        ...axis,
        ...names,
        x: curves.times,
        lines: linesOf(curves[group]),
        before,
        cursor: curves.times[frame ?? -1],
      }
    );
  }, [curves, model, group, pinned, frame]);
  if (!curves || !spec) return <Waiting />;

  const listed =
    group === 'places'
      ? places.map(({ id, name }) => ({ key: id, label: name }))
      : (steady?.states ?? [])
          .filter(({ state }) => state >= 0)
          .map((row) => ({ key: stateKey(row), label: row.label }));
  const options = [...curves[group].filter(({ key }) => !listed.some((option) => option.key === key)), ...listed];
  return (
    <Figure spec={spec} name="over-time" stale={stale} footer={<CurveCredentials curves={curves} />}>
      {places.length > 0 && (
        <Segmented label="Curves" options={['Mean tokens', 'Markings']} value={choice} onChange={setChoice} />
      )}
      <TimeInput setting="horizon" current={curves.times.at(-1)} />
      <SeriesPicker
        noun={group === 'places' ? 'places' : places.length > 0 ? 'markings' : 'states'}
        total={group === 'places' ? places.length : (summary?.states ?? 0)}
        options={options}
        shown={request[group] ?? curves[group].map(({ key }) => key)}
        onChange={(keys) => changeRequest({ [group]: keys })}
      />
      <PinButton curves={curves} stale={stale} />
    </Figure>
  );
}

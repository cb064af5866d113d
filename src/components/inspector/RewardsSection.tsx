import { ChevronDown, ChevronRight, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { displayName } from '../../model/base/notation';
import { addReward } from '../../model/document/edits';
import { amountField, arcEnds } from '../../model/document/elements';
import { isDiscrete, type Model, type Reward } from '../../model/document/model';
import { EXACT_KEYS } from '../../model/exact/tableKeys';
import type { RewardEarners } from '../../model/kinds/common/kind';
import { definitionOf } from '../../model/kinds/registry';
import { edit } from '../../store/document';
import { usePart, useResults } from '../../store/results';
import { ExpressionInput, focusField, Labelled, NameInput } from '../controls/fields';
import { IconButton } from '../controls/IconButton';
import { ResultValue } from '../figures/ResultValue';
import { RemoveButton, Section } from './Section';
import { useNewestInSight } from './useNewestInSight';

const MAX_LISTED = 60;

export const earnersOf = (model: Model): RewardEarners[] =>
  definitionOf(model).vocabulary.rewardEarners(model, isDiscrete(model) ? 'per step' : 'per unit of time');

function RewardEditor({ model, reward }: { model: Model; reward: Reward }): ReactNode {
  const [opened] = useState(() =>
    earnersOf(model).map(
      ({ elements }, i) => elements.some(({ id }) => id in reward.amounts) || (i === 0 && reward.value === ''),
    ),
  );
  return (
    <div className="stack reward-editor">
      {earnersOf(model).map(({ heading, elements }, i) => (
        <details key={heading} open={opened[i]}>
          <summary>{heading}</summary>
          <div className="stack">
            {elements.slice(0, MAX_LISTED).map((element) => (
              <Labelled
                key={element.id}
                label={
                  element.type === 'arc'
                    ? arcEnds(model, element) + (element.name && ` (${element.name})`)
                    : displayName(element.name)
                }
              >
                <ExpressionInput element={reward} field={amountField(element.id)} placeholder="0" />
              </Labelled>
            ))}
            {elements.length > MAX_LISTED && <p className="muted small">For the others, select them on the drawing.</p>}
          </div>
        </details>
      ))}
      <Labelled label="Expression">
        <ExpressionInput element={reward} field="value" placeholder="optional, added on" />
      </Labelled>
    </div>
  );
}

export function RewardsSection({ model }: { model: Model }): ReactNode {
  const { value: steady, stale } = usePart('steady');
  const problems = useResults((results) => results.problems);
  const [openId, setOpenId] = useState<string>();
  const newest = useNewestInSight(model.rewards.length);
  const add = (): void => {
    const id = edit(addReward);
    setOpenId(id);
    focusField(id, 'name');
  };
  return (
    <Section title="Rewards" actions={<IconButton icon={Plus} label="Add a reward" onClick={add} />}>
      {model.rewards.length === 0 && <p className="muted small">{definitionOf(model).vocabulary.rewardHint}</p>}
      {model.rewards.map((reward) => {
        const faulty = problems.some(({ element }) => element === reward.id);
        const isOpen = reward.id === openId || faulty;
        return (
          <div
            key={reward.id}
            ref={reward === model.rewards.at(-1) ? newest : undefined}
            role="group"
            aria-label={`Reward ${reward.name}`}
            onFocus={() => faulty && setOpenId(reward.id)}
          >
            <div className="item reward">
              <IconButton
                icon={isOpen ? ChevronDown : ChevronRight}
                label={`Edit reward ${reward.name}`}
                aria-expanded={isOpen}
                onClick={() => setOpenId(isOpen ? undefined : reward.id)}
              />
              <NameInput element={reward} className="bare name" aria-label="Reward name" />
              <ResultValue
                result={steady?.rewards.get(reward.id)}
                stale={stale}
                prefix="mean"
                exactKey={EXACT_KEYS.element(reward.id)}
              />
              <RemoveButton element={reward} />
            </div>
            {isOpen && <RewardEditor model={model} reward={reward} />}
          </div>
        );
      })}
    </Section>
  );
}

import { ChevronDown, ChevronRight, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { addReward } from '../../model/document/edits';
import { amountField, arcEnds } from '../../model/document/elements';
import {
  isDiscrete,
  isSystem,
  nodesOfType,
  occupiedNodes,
  type Arc,
  type Model,
  type Node,
  type Reward,
} from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { capitalised, displayName } from '../../model/base/notation';
import { edit } from '../../store/document';
import { usePart, useResults } from '../../store/results';
import { IconButton } from '../controls/IconButton';
import { ResultValue } from '../figures/ResultValue';
import { ExpressionInput, focusField, Labelled, NameInput } from '../controls/fields';
import { RemoveButton, Section } from './Section';

const MOST_LISTED = 60;

interface Earners {
  heading: string;
  per: string;
  elements: (Node | Arc)[];
}

/** The elements that a reward's table can list: first those that earn over time, then those that earn by firing. */
export function earnersOf(model: Model): Earners[] {
  const per = isDiscrete(model) ? 'per step' : 'per unit of time';
  if (isSystem(model)) {
    const each = model.kind === 'queues' ? 'per job' : 'while it works';
    return [{ heading: `${capitalised(each)}, ${per}`, per: each, elements: occupiedNodes(model) }];
  }
  if (KINDS[model.kind].arcValue !== 'multiplicity') {
    return [
      { heading: `State reward, ${per}`, per, elements: model.nodes },
      { heading: 'Transition reward, per jump', per: 'per jump', elements: model.arcs },
    ];
  }
  return [
    { heading: `Per token, ${per}`, per: 'per token', elements: nodesOfType(model, 'place') },
    { heading: 'Transition reward, per firing', per: 'per firing', elements: nodesOfType(model, 'transition') },
  ];
}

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
            {elements.slice(0, MOST_LISTED).map((element) => (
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
            {elements.length > MOST_LISTED && (
              <p className="muted small">For the others, select them on the drawing.</p>
            )}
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
  const add = (): void => {
    const id = edit(addReward);
    setOpenId(id);
    focusField(id, 'name');
  };
  return (
    <Section title="Rewards" actions={<IconButton icon={Plus} label="Add a reward" onClick={add} />}>
      {model.rewards.length === 0 && (
        <p className="muted small">
          {isSystem(model)
            ? `Attach a cost or a gain to ${model.kind === 'queues' ? 'the jobs at a station' : 'the parts that work'}.`
            : `Attach a cost, a power or "up" to the model's states and firings.`}
        </p>
      )}
      {model.rewards.map((reward) => {
        const faulty = problems.some(({ element }) => element === reward.id);
        const isOpen = reward.id === openId || faulty;
        return (
          <div
            key={reward.id}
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
              <ResultValue result={steady?.rewards.get(reward.id)} stale={stale} prefix="mean" />
              <RemoveButton element={reward} />
            </div>
            {isOpen && <RewardEditor model={model} reward={reward} />}
          </div>
        );
      })}
    </Section>
  );
}

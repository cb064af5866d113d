import type { ReactNode } from 'react';
import { displayName } from '../../model/base/notation';
import type { Model } from '../../model/document/model';
import { changeRequest } from '../../store/solving';

export function RewardSelect({ model, value }: { model: Model; value: string }): ReactNode {
  return (
    <select
      className="input"
      aria-label="Reward"
      value={value}
      onChange={({ target }) => changeRequest({ reward: target.value })}
    >
      {model.rewards.map(({ id, name }) => (
        <option key={id} value={id}>
          {displayName(name)}
        </option>
      ))}
    </select>
  );
}

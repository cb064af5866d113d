import { useEffect, useState } from 'react';
import type { RewardCaptions } from '../../model/drawing/appearance';
import { useSettings } from '../../store/settings';

/** What writes the rewards on the drawing, while the user wants them there. */
export function useRewardCaptions(): RewardCaptions | undefined {
  const wanted = useSettings((settings) => settings.showRewards);
  const [captions, setCaptions] = useState<RewardCaptions>();
  useEffect(() => {
    if (wanted) void import('../../model/drawing/rewards').then(({ REWARD_CAPTIONS }) => setCaptions(REWARD_CAPTIONS));
  }, [wanted]);
  return wanted ? captions : undefined;
}

import { useEffect, useState } from 'react';
import type { RewardCaptions } from '../../model/drawing/appearance';
import { reportFailure } from '../../store/loadFailure';
import { useSettings } from '../../store/settings';

/** What writes the rewards on the drawing, while the user wants them there. */
export function useRewardCaptions(): RewardCaptions | undefined {
  const wanted = useSettings((settings) => settings.showRewards);
  const [captions, setCaptions] = useState<RewardCaptions>();
  useEffect(() => {
    if (!wanted) return;
    import('../../model/drawing/rewards').then(
      ({ REWARD_CAPTIONS }) => setCaptions(REWARD_CAPTIONS),
      (error: Error) => reportFailure('The rewards cannot be shown', error),
    );
  }, [wanted]);
  return wanted ? captions : undefined;
}

import { useEffect } from 'react';
import { create } from 'zustand';
import type { RewardCaptions } from '../../model/drawing/appearance';
import { useSettings } from '../../store/settings';

/** The code is fetched when it is first wanted. */
const useFetched = create<{ captions?: RewardCaptions }>(() => ({}));

export const shownRewardCaptions = (): RewardCaptions | undefined =>
  useSettings.getState().showRewards ? useFetched.getState().captions : undefined;

/** What writes the rewards on the drawing, while the user wants them there. */
export function useRewardCaptions(): RewardCaptions | undefined {
  const wanted = useSettings((settings) => settings.showRewards);
  const { captions } = useFetched();
  useEffect(() => {
    if (wanted)
      void import('../../model/drawing/rewards').then(({ REWARD_CAPTIONS }) =>
        useFetched.setState({ captions: REWARD_CAPTIONS }),
      );
  }, [wanted]);
  return wanted ? captions : undefined;
}

import { Pause, Play } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { formatNumber } from '../../model/base/numbers';
import { changeScreen, useScreen } from '../../store/screen';
import { IconButton } from '../controls/IconButton';

const PLAY_MS = 6000;

/** Shows a moment of the curves on the drawing. Its last position is the steady state. */
export function TimeSlider({ times, symbol }: { times: number[]; symbol: string }): ReactNode {
  const frame = useScreen((screen) => screen.frame);
  const [playing, setPlaying] = useState(false);
  const count = times.length;
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => {
      const next = (useScreen.getState().frame ?? count) + 1;
      changeScreen({ frame: next < count ? next : undefined });
      if (next >= count) setPlaying(false);
    }, PLAY_MS / count);
    return () => clearInterval(timer);
  }, [playing, count]);
  // Without the slider there is no way back, so the drawing returns to the steady state when it goes.
  useEffect(() => () => changeScreen({ frame: undefined }), []);

  const label = `${symbol} = ${formatNumber(times[frame ?? count] ?? Infinity)}`;
  return (
    <div className="time-slider row">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play on the drawing'}
        onClick={() => {
          if (frame === undefined) changeScreen({ frame: 0 });
          setPlaying(!playing);
        }}
      />
      <input
        type="range"
        className="slider"
        aria-label="Time shown on the drawing"
        aria-valuetext={label}
        min={0}
        max={count}
        value={frame ?? count}
        onChange={({ target }) => {
          setPlaying(false);
          changeScreen({ frame: target.valueAsNumber < count ? target.valueAsNumber : undefined });
        }}
      />
      <span>{label}</span>
    </div>
  );
}

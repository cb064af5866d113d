import { useEffect, useMemo, useState, type ReactNode } from 'react';
import type { Block, Equation } from '../../model/derivation/step';
import { changeScreen } from '../../store/screen';
import { convergenceChart } from './convergenceChart';
import { Figure } from './Figure';
import { CopyTex, Tex } from './Tex';
import { UnitCircle } from './UnitCircle';
import { useShrinkToFit } from './useShrinkToFit';

const LONGEST_SHOWN = 60_000;

const pointAt = (elements?: string[]): void => changeScreen({ pointed: elements && new Set(elements) });

function EquationView({ tex, elements }: Equation): ReactNode {
  useEffect(() => pointAt, [tex]);
  const frame = useShrinkToFit(tex);
  const pointing = elements && {
    onPointerEnter: () => pointAt(elements),
    onPointerLeave: () => pointAt(),
    onFocus: () => pointAt(elements),
    onBlur: () => pointAt(),
  };
  return (
    <div className={elements ? 'equation pointing' : 'equation'} {...pointing}>
      <div ref={frame} tabIndex={0}>
        {tex.length > LONGEST_SHOWN ? 'This is too long to show. It can be copied.' : <Tex tex={tex} />}
      </div>
      <CopyTex tex={tex} />
    </div>
  );
}

function Convergence({ block }: { block: Extract<Block, { type: 'convergence' }> }): ReactNode {
  const [omega, setOmega] = useState(1.2);
  const spec = useMemo(() => convergenceChart(block, omega), [block, omega]);
  return (
    <Figure spec={spec} name="convergence" stale={false}>
      <label className="row omega">
        ω = {omega.toFixed(2)}
        <input
          type="range"
          className="slider"
          aria-label="ω"
          min={0.05}
          max={1.95}
          step={0.01}
          value={omega}
          onChange={({ target }) => setOmega(target.valueAsNumber)}
        />
      </label>
    </Figure>
  );
}

export function BlockView({ block }: { block: Block }): ReactNode {
  switch (block.type) {
    case 'text':
      return <p>{block.text}</p>;
    case 'equations':
      return (
        <div className="equations">
          {block.equations.map((equation, i) => (
            <EquationView key={i} {...equation} />
          ))}
        </div>
      );
    case 'eigenvalues':
      return <UnitCircle values={block.values} />;
    case 'convergence':
      return <Convergence block={block} />;
  }
}

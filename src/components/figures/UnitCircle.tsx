import type { ReactNode } from 'react';

/** Eigenvalues in the complex plane. */
export function UnitCircle({ values }: { values: { re: number; im: number }[] }): ReactNode {
  return (
    <svg className="unit-circle" viewBox="-125 -120 260 240" role="img" aria-label="The eigenvalues in the unit circle">
      <path d="M-115 0H115M0 -112V112" />
      <circle r="100" />
      <text x="104" y="16">
        1
      </text>
      <text x="-122" y="16">
        −1
      </text>
      <text x="5" y="-105">
        i
      </text>
      {values.map(({ re, im }, k) => (
        <circle key={k} className="eigenvalue" cx={100 * re} cy={-100 * im} r="5">
          <title>{`${re} ${im < 0 ? '−' : '+'} ${Math.abs(im)}i`}</title>
        </circle>
      ))}
    </svg>
  );
}

import { escapeTex } from '../base/tex';

export interface Equation {
  tex: string;
  /** The ids of what it speaks of on the drawing. */
  elements?: string[];
}

export type Block =
  | { type: 'text'; text: string }
  | { type: 'equations'; equations: Equation[] }
  | { type: 'eigenvalues'; values: { re: number; im: number }[] }
  /** Q or P − I, and the steady state that iterations are measured against. */
  | { type: 'convergence'; generator: number[][]; steady: number[]; discrete: boolean };

export interface Step {
  title: string;
  blocks: Block[];
}

export const say = (text: string): Block => ({ type: 'text', text });

export const equations = (...items: (Equation | string)[]): Block => ({
  type: 'equations',
  equations: items.map((item) => (typeof item === 'string' ? { tex: item } : item)),
});

/** Steps as LaTeX that needs only amsmath. Charts are left out. */
export function stepsAsLatex(steps: Step[]): string {
  const blockOf = (block: Block): string[] => {
    if (block.type === 'text') return [escapeTex(block.text)];
    return block.type === 'equations' ? [block.equations.map(({ tex }) => `\\[ ${tex} \\]`).join('\n')] : [];
  };
  const parts = steps.flatMap(({ title, blocks }) => [
    `\\subsection*{${escapeTex(title)}}`,
    ...blocks.flatMap(blockOf),
  ]);
  return `${parts.join('\n\n')}\n`;
}

import { spelledOut } from './notation';

const GREEK =
  /^(alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Psi|Omega)$/;
const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '$<$',
  '>': '$>$',
  '|': '$|$',
  '·': '$\\cdot$',
  '×': '$\\times$',
  '−': '$-$',
  '≤': '$\\le$',
  '≥': '$\\ge$',
  '≠': '$\\ne$',
  '∞': '$\\infty$',
};

/** Any text, made safe for the text mode of TeX. */
export function escapeTex(text: string): string {
  // An accent that no letter takes up would attach itself to a brace.
  const composed = text.normalize().replace(/[\u0300-\u036f]/g, '');
  return composed.replace(/[\p{Cc}\p{Z}]+/gu, ' ').replace(/[^\w .,:;()/+*=!?'"-]|_/gu, (character) => {
    if (/[{}$&#%_]/.test(character)) return `\\${character}`;
    if (GREEK.test(spelledOut(character))) return `$\\${spelledOut(character)}$`;
    return ESCAPES[character] ?? character;
  });
}

/** Any text, inside a formula. */
export const texText = (text: string): string => `\\text{${escapeTex(text)}}`;

/** A name as a textbook sets it: `lambda_1` and `λ1` are both λ₁. */
export function texName(name: string): string {
  const [, stem, index] = /^([A-Za-z]+|\p{sc=Greek})_?((?<=_|\P{ASCII})[A-Za-z\d]+|\d*)$/u.exec(name) ?? [];
  if (stem === undefined) return texText(name);
  const word = spelledOut(stem);
  const letter = GREEK.test(word) ? `\\${word}` : /^[A-Za-z]$/.test(stem) ? stem : texText(stem);
  return index ? `${letter}_{${/^\d+$/.test(index) ? index : texText(index)}}` : letter;
}

/** A number that `formatNumber` or `plainNumber` has written. */
export function texNumber(text: string): string {
  return text
    .replace(/e(-?\d+)/, ' \\times 10^{$1}')
    .replace(/^(-?)1 \\times /, '$1')
    .replace('∞', '\\infty')
    .replace('≈ 1', '{\\approx}1');
}

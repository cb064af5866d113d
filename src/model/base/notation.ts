const GREEK = new Map(
  (
    'alpha α,beta β,gamma γ,delta δ,epsilon ε,zeta ζ,eta η,theta θ,kappa κ,lambda λ,mu μ,nu ν,xi ξ,pi π,rho ρ,' +
    'sigma σ,tau τ,phi φ,chi χ,psi ψ,omega ω,Gamma Γ,Delta Δ,Theta Θ,Lambda Λ,Pi Π,Sigma Σ,Phi Φ,Psi Ψ,Omega Ω'
  )
    .split(',')
    .map((pair) => pair.split(' ') as [string, string]),
);
const PLAIN = '0123456789aehijklmnoprstuvx';
const LOWERED = '₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ';

/** A name as a textbook prints it: `lambda_1` is λ₁. Other names are left as they are. */
export function displayName(name: string): string {
  const match = /^(\p{L}+)(?:_(\d+|[a-z])|(\d*))$/u.exec(name);
  if (!match) return name;
  const [, stem, index, digits] = match;
  const greek = GREEK.get(stem);
  const subscript = index ?? (greek ? digits : undefined);
  if (subscript === undefined) return name;
  const lowered = [...subscript].map((character) => LOWERED[PLAIN.indexOf(character)]);
  return (greek ?? stem) + (lowered.every(Boolean) ? lowered.join('') : `_${subscript}`);
}

/** Two names with the same key are two ways to write one symbol, as `lambda_1`, `λ1` and `λ₁` are. */
export function spellingKey(name: string): string {
  return displayName(name.replace('µ', 'μ').replace(/^(\p{Script=Greek})(\d+)$/u, '$1_$2'));
}

export const isGreekWord = (word: string): boolean => GREEK.has(word);

const SYMBOLS: Record<string, string> = { '<=': '≤', '>=': '≥', '!=': '≠', '==': '=' };

/** An expression as the drawing prints it: `2*lambda` is 2λ. */
export function displayExpression(text: string): string {
  return text
    .trim()
    .replace(/\\(?=\p{L})/gu, '\u2060')
    .replace(/(?<![\p{L}\p{N}_])(\d+(?:\.\d+)?)(?=\p{L})(?![eE][-+]?\d)/gu, '$1\u2060')
    .replace(/(?<![\p{L}\p{N}_.^/])(\d+(?:\.\d+)?)\s*\*\s*(?=\p{L})(?![eE])/gu, '$1\u2060')
    .replace(/(?<![\p{L}\p{N}_])\p{L}[\p{L}\p{N}_]*/gu, displayName)
    .replaceAll('\u2060', '')
    .replaceAll('*', '·')
    .replace(/[<>!=]=/g, (operator) => SYMBOLS[operator]);
}

export function shortened(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${[...text.slice(0, 2 * length)].slice(0, length - 1).join('')}…`;
}

/** A name as a message quotes it. */
export function quoted(name: string): string {
  return `"${shortened(name, 60)}"`;
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listed(items: string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function uncapitalised(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** Text that cannot break out of a comment or a string in an exported file. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

const SPELLED = new Map([...GREEK].map(([word, letter]) => [letter, word]));

/** `λ₁` as `lambda1`. */
export function spelledOut(name: string): string {
  return [...name.normalize('NFKC')].map((letter) => SPELLED.get(letter) ?? letter).join('');
}

/** A name with letter case and the ways to write a Greek letter levelled out, for guessing what was meant. */
export function levelled(name: string): string {
  return spelledOut(name).toLowerCase();
}

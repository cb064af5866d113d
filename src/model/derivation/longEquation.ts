/** About as many characters as fit across the view. */
const LINE_WIDTH = 58;
const FRACTION = /\\t?frac\{([^{}]*)\}\{([^{}]*)\}/g;

/** Roughly how many characters wide some TeX is when it is set. */
function widthOf(tex: string): number {
  let text = tex.replace(/\\(left|right|,)/g, '').replace(/\\(cos|sin|arctan)/g, '$1');
  for (let before = ''; before !== text;) {
    before = text;
    text = text
      .replace(FRACTION, (_, top: string, bottom: string) => (top.length > bottom.length ? top : bottom))
      .replace(/\\(?!t?frac)[a-zA-Z]+/g, 'x')
      .replace(/(?<!frac|frac\{[^{}]*\})[_^]?\{([^{}]*)\}/g, '$1');
  }
  return text.length;
}

/** The terms of a sum, each with its sign. */
function termsOf(sum: string): string[] {
  const starts = [0];
  for (let at = 0, braces = 0, brackets = 0; at < sum.length; at++) {
    const character = sum[at];
    if (character === '\\') at++;
    else if (character === '{' || character === '}') braces += character === '{' ? 1 : -1;
    // A name in braces may hold any text.
    else if (braces > 0) continue;
    else if (character === '(' || character === ')') brackets += character === '(' ? 1 : -1;
    else if (brackets === 0 && /^ [+-] /.test(sum.slice(at, at + 3))) starts.push(at);
  }
  return starts.map((start, k) => sum.slice(start, starts[k + 1]));
}

/** `left = right = …`, broken between terms if it is too long for one line. */
export function longEquation(left: string, ...sides: string[]): string {
  const whole = [left, ...sides].join(' = ');
  if (widthOf(whole) <= LINE_WIDTH) return whole;
  const room = LINE_WIDTH - widthOf(left);
  const lines: string[] = [];
  for (const side of sides) {
    let used = 0;
    for (const [k, term] of termsOf(side).entries()) {
      const width = widthOf(term);
      if (k === 0 || used + width > room) {
        lines.push(k === 0 ? '&= ' : '&\\quad');
        used = 0;
      }
      lines[lines.length - 1] += term;
      used += width;
    }
  }
  return lines.length === 1 ? whole : `\\begin{aligned} ${left} ${lines.join(' \\\\ ')} \\end{aligned}`;
}

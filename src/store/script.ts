/** The text of the script pane, which is kept like a model. */
const KEY = 'sojourn:script';

const EXAMPLE = `* Two units and one repairer
bind lambda 1/100
bind mu 1/2

markov duplex readprobs
2 1 2*lambda
1 0 lambda
1 2 mu
0 1 mu
reward
2 1
1 1
end
2 1
end

expr exrss(duplex)
loop t, 5, 20, 5
  expr exrt(t; duplex)
end
end
`;

let unstored: string | undefined;

export function keptScript(): string {
  try {
    return unstored ?? localStorage.getItem(KEY) ?? EXAMPLE;
  } catch {
    return EXAMPLE;
  }
}

export function keepScript(text: string): void {
  try {
    localStorage.setItem(KEY, text);
    unstored = undefined;
  } catch {
    unstored = text;
  }
}

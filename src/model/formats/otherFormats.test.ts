import { expect, it } from 'vitest';
import { opened } from '../../testing/files';

it.each([
  ['|0|\n|\nf 0 2 0 2 0 0 0\nup 1 1.0 1.0', /GreatSPN.*PNPRO/],
  ['ctmc\nmodule m\n x : [0..1];\nendmodule', /PRISM language.*-exportmodel/],
  [String.raw`\begin{tikzpicture} \node (a) at (0, 1) {1}; \end{tikzpicture}`, /TikZ.*from, to and rate/],
  ['digraph chain {\n 1 -> 2 [label=0.5];\n 2 -> 1 [label=1];\n}', /Graphviz.*from, to and rate/],
  ['toplevel "T";\n"T" and "A" "B";\n"A" lambda=0.1;', /Galileo.*fault tree/],
  ['<?xml version="1.0"?><opsa-mef><define-fault-tree name="T"/></opsa-mef>', /Open-PSA.*fault tree/],
  ['<archive name="a.jsimg"><sim><userClass name="A"/></sim></archive>', /JMT.*queueing network/],
  ['<net netclass="eDSPN"><place id="P0"/></net>', /TimeNET.*PNML/],
  ['%PDF-1.7\n1 0 obj', /PDF.*paste/],
])('names the format of %j, and the way out', (text, message) => expect(() => opened(text)).toThrow(message));

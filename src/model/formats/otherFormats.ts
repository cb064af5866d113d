/** Formats that Sojourn knows but does not read. Each is named, with the way out. */
import { ModelError } from '../base/problem';

const AS_ARCS = 'Draw the chain here, or list its arcs as from, to and rate.';
const AS_TREE = 'Draw it with File → New fault tree, or write it as a SHARPE ftree.';
const AS_PNML = 'Export the net from TimeNET as PNML, and check its delays here.';

const TEXTS: [sign: RegExp, format: string, wayOut: string][] = [
  [
    /^\s*\|(0\||256\b)/,
    "in GreatSPN's old .net or .def format",
    "Import it in GreatSPN's editor, and save it as PNPRO.",
  ],
  [
    /^[ \t]*endmodule\b/m,
    'in the PRISM language',
    'Have PRISM export it with -exportmodel model.all, and open the .tra file.',
  ],
  [/^[ \t]*(strict +)?(di)?graph( +("[^"\n]*"|\w+))?\s*\{/im, 'a Graphviz drawing', AS_ARCS],
  [/^[ \t]*toplevel[ \t]+\S+[ \t]*;/im, 'a fault tree in the Galileo format', AS_TREE],
  [/^[ \t]*NET_TYPE:/m, 'a net from TimeNET', AS_PNML],
];

const XML_ROOTS: [root: RegExp, sign: RegExp, format: string, wayOut: string][] = [
  [/^opsa-mef$/, /./, 'a fault tree in the Open-PSA format', AS_TREE],
  [
    /^(archive|sim|model|jmodel)$/,
    /jsim|jmt|jmva|SIMmodeldefinition|Archive\.xsd|<userClass|<stations/i,
    'a model from JMT',
    'Draw it with File → New queueing network.',
  ],
  [/^net$/, /TimeNET|eDSPN|SCPN|(exponential|immediate|deterministic)Transition/i, 'a net from TimeNET', AS_PNML],
];

const BINARIES: [start: string, format: string, wayOut: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old Office file, such as .xls', 'Save it as .xlsx or CSV.'],
  ['%PDF', 'a PDF', 'Copy the matrix from it, and paste that.'],
  ['MATLAB 5', "MATLAB's saved workspace", 'Load it there, and paste what mat2str gives for the matrix.'],
];

const refusal = (format: string, wayOut: string): ModelError =>
  new ModelError(`The file is ${format}, which Sojourn does not read. ${wayOut}`);

export function refuseOtherBinary(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  for (const [start, format, wayOut] of BINARIES) if (head.startsWith(start)) throw refusal(format, wayOut);
}

export function refuseOtherText(text: string): void {
  for (const [sign, format, wayOut] of TEXTS) if (sign.test(text)) throw refusal(format, wayOut);
  // A document may have a matrix beside its drawing.
  if (/\\begin\{tikz(picture|cd)\}|\\tikz\b/.test(text) && !/\\begin\{\w*(matrix|array)\*?\}|bordermatrix/i.test(text))
    throw refusal('a TikZ drawing', AS_ARCS);
}

export function refuseOtherXml(root: string, text: string): void {
  for (const [name, sign, format, wayOut] of XML_ROOTS)
    if (name.test(root) && sign.test(text)) throw refusal(format, wayOut);
}

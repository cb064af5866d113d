import { ModelError } from '../model/base/problem';
import { decode } from '../model/formats/common/decode';
import { Interpreter, lineOf, type Printed } from '../model/formats/sharpe/run';
import { parseScript } from '../model/formats/sharpe/script';
import { describeAccuracy } from '../model/measures/accuracy';
import { readBytes } from './input';
import { print, printable, printJson, warn } from './terminal';

export function run(path: string, { json }: { json?: boolean }): void {
  const notices: string[] = [];
  const text = decode(readBytes(path), notices);
  for (const notice of notices) warn(`Note: ${notice}`);
  const results: Printed[] = [];
  const notes: string[] = [];
  const interpreter = new Interpreter();
  for (const output of interpreter.run(parseScript(text))) {
    if (!json) print(printable(lineOf(output)));
    if (typeof output === 'string') notes.push(output);
    else results.push({ ...output, digits: undefined });
  }
  if (json) printJson({ results, text: notes });
  else if (interpreter.accuracy.method) warn(`Note: ${describeAccuracy(interpreter.accuracy)}`);
  const rough = results.find(({ accurate }) => !accurate);
  if (rough) throw new ModelError(`${rough.measure} did not reach the required accuracy.`);
}

/** A SHARPE script with a model, and the measures that SHARPE can compute. */
import { ModelError, ProblemList } from '../../base/problem';
import type { Measure } from '../../document/model';
import { measureLabel } from '../../document/sweepFile';
import { BddSolver } from '../../kinds/reliability/solver';
import type { Session } from '../../session/session';
import { markovSession } from '../../transform/markovSessions';
import type { Written } from '../common/written';
import { ScriptText } from './scriptText';
import { ChainWriter } from './writeChain';
import { StructureWriter } from './writeStructure';

const leaveOut = ({ remarks }: ScriptText, measure: Measure): void =>
  remarks.add('The script leaves out %, which SHARPE cannot compute.', measureLabel(measure));

/** Of the model itself, or of its equivalent net, whose measures are in the same order. */
function chainWriterOf(script: ScriptText, session: Session): ChainWriter {
  session.specializedSolver()?.checkChain();
  return new ChainWriter(script, markovSession(session));
}

function asChain(session: Session): Written {
  const { model, scope } = session;
  const script = new ScriptText(scope);
  const chain = chainWriterOf(script, session);
  if (session.specializedSolver()) script.remarks.add('It is written by way of its equivalent Petri net.');
  if (model.kind !== 'ctmc')
    script.remarks.add(
      'The net is written as the chain of its tangible markings, with numbers in place of parameters.',
    );
  chain.main();
  const { measures } = chain.scope.model;
  for (const measure of measures) if (!script.measure(measure, chain)) leaveOut(script, measure);
  if (measures.length === 0) chain.askForProbabilities();
  return { text: script.text(model.title || 'A Markov chain'), notices: script.remarks.all };
}

/** A measure that the structure cannot answer, such as the mean time to failure with repair, is asked of the chain. */
function asStructure(script: ScriptText, structure: StructureWriter, session: Session): Written {
  const { measures, title } = session.model;
  let chain: { writer?: ChainWriter } | undefined;
  measures.forEach((measure, i) => {
    if (script.measure(measure, structure)) return;
    const { writer } = (chain ??= { writer: new ProblemList().attempt(() => chainWriterOf(script, session)) });
    if (writer && script.measure(writer.scope.model.measures[i], writer, measure.value))
      script.remarks.add(
        'For %, the script also holds a Markov chain, with numbers in place of parameters.',
        measureLabel(measure),
      );
    else leaveOut(script, measure);
  });
  if (measures.length === 0) structure.askForUnavailability();
  return { text: script.text(title || 'A reliability model'), notices: script.remarks.all };
}

export function writeSharpe(session: Session): Written {
  const solver = session.specializedSolver();
  if (!(solver instanceof BddSolver)) return asChain(session);
  const [script, problems] = [new ScriptText(session.scope), new ProblemList()];
  const structure = problems.attempt(() => new StructureWriter(script, solver));
  if (structure) return asStructure(script, structure, session);
  const written = problems.attempt(() => asChain(session));
  const reasons = problems.all.map(({ message }) => message);
  if (!written) throw new ModelError(reasons.join(' Its Markov chain cannot be written either. '));
  return { ...written, notices: [...reasons, ...written.notices] };
}

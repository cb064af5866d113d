/** A script's block diagram, fault tree or graph as a model of ours. */
import { LIMITS } from '../../base/limits';
import { quoted } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { UniqueNames } from '../../base/uniqueNames';
import type { Failing, Model } from '../../document/model';
import type { Json } from '../../document/schema';
import { modelFromFields } from '../../kinds/modelFile';
import type { Evaluator, Locals } from './evaluator';
import type { Member, Part, System } from './statements';

/** The ends of a graph: the only node that no one-way link enters, and the only one that none leaves. Otherwise its first and its last. */
export function terminalsOf(links: Part[]): { source?: string; sink?: string; isGuess: boolean } {
  const [starts, ends] = [0, 1].map(
    (end) => new Set(links.flatMap((link) => (link.directed ? (link.ends?.[end] ?? []) : (link.ends ?? [])))),
  );
  const only = (own: Set<string>, others: Set<string>): string | undefined => {
    const found = [...own].filter((node) => !others.has(node));
    return found.length === 1 ? found[0] : undefined;
  };
  const [source, sink] = [only(starts, ends), only(ends, starts)];
  return {
    source: source ?? links[0].ends?.[0],
    sink: sink ?? links[links.length - 1].ends?.[1],
    isGuess: source === undefined || sink === undefined,
  };
}

/**
 * Its model, in which each use of a name that is not a repeated event is a copy of its own.
 * A gate that has only repeated events below it is shared, since its copies would always agree.
 * @param fieldsOf says how a component fails. Returns the member behind each component too, by its name.
 */
export function unfolded(
  system: System,
  evaluator: Evaluator,
  locals: Locals,
  fieldsOf: (part: Part) => Partial<Failing>,
  more: () => Json = () => ({}),
): { model: Model; origins: Map<string, Part> } {
  const { kind, members, name: title } = system;
  const [names, origins, shared] = [new UniqueNames(), new Map<string, Part>(), new Map<Member, string>()];
  const [parts, gates]: Json[][] = [[], []];
  const known = new Map(members.toReversed().map((member) => [member.name, member]));
  function use(member: Member): string {
    if (shared.has(member)) return shared.get(member) as string;
    evaluator.line = member.line;
    if (parts.length + gates.length > LIMITS.reliabilityElements)
      evaluator.fail(`its copies make more than ${formatCount(LIMITS.reliabilityElements)} components and gates`);
    const name = names.take(member.name);
    if (member.type === 'part') {
      parts.push({
        name,
        from: member.ends?.[0],
        to: member.ends?.[1],
        directed: member.directed,
        ...fieldsOf(member),
      });
      if (member.isShared) shared.set(member, name);
      origins.set(name, member);
      return name;
    }
    const [k, n] = member.counts.map((count) => evaluator.finite(count, locals));
    if (
      n !== undefined &&
      !(Number.isInteger(n) && n > 0 && n <= LIMITS.reliabilityElements && [1, n].includes(member.inputs.length))
    )
      evaluator.fail(`${quoted(member.name)} needs one input, or n of them`);
    const inputs = (
      n !== undefined && member.inputs.length === 1 ? new Array<string>(n).fill(member.inputs[0]) : member.inputs
    ).map((input) => {
      const found = known.get(input);
      evaluator.line = member.line;
      return found && found.line < member.line
        ? found
        : evaluator.fail(`there is no ${quoted(input)} before this line`);
    });
    const gate: Json = { name, kind: member.rule, k };
    gates.push(gate);
    gate.inputs = inputs.map(use);
    if (inputs.every((input) => shared.has(input))) shared.set(member, name);
    return name;
  }
  const { source, sink } = kind === 'graph' ? terminalsOf(members as Part[]) : {};
  const fields =
    kind === 'graph'
      ? (members.forEach(use), { links: parts, source, sink })
      : { top: use(members[members.length - 1]), components: parts, gates };
  return { model: modelFromFields({ kind, title, ...fields, ...more() }), origins };
}

/** A script's block diagram, fault tree or graph. */
import { modelFromFields } from '../../document/file';
import type { Model } from '../../document/model';
import type { Json } from '../../document/schema';
import { Scope, UP } from '../../expression/scope';
import { Events } from '../../kinds/logic/events';
import { fixedLife, ratedLife } from '../../kinds/logic/lives';
import { structureOf, type Structure } from '../../kinds/logic/structure';
import { LIMITS } from '../../limits';
import type { Result } from '../../measures/result';
import { ModelError } from '../../problem';
import { quoted } from '../../text/notation';
import { formatCount, plainNumber } from '../../text/numbers';
import { UniqueNames } from '../reading';
import type { Evaluator, Locals } from './evaluator';
import type { QueryName } from './formula';
import type { Member, System } from './script';

type PartMember = Member & { type: 'part' };

/** The ends of a graph: the only node that no one-way link enters, and the only one that none leaves. Otherwise its first and its last. */
function terminalsOf(links: PartMember[]): { source?: string; sink?: string; isGuess: boolean } {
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
 * @param textOf writes the value of a component. Returns the member behind each component too, by its name.
 */
export function unfolded(
  system: System,
  evaluator: Evaluator,
  locals: Locals,
  textOf: (part: PartMember) => string,
  more: () => Json = () => ({}),
): { model: Model; origins: Map<string, PartMember> } {
  const { kind, members, name: title } = system;
  const [names, origins, shared] = [new UniqueNames(), new Map<string, PartMember>(), new Map<Member, string>()];
  const [parts, gates]: Json[][] = [[], []];
  const known = new Map(members.toReversed().map((member) => [member.name, member]));
  function use(member: Member): string {
    evaluator.line = member.line;
    if (parts.length + gates.length > LIMITS.logicElements)
      evaluator.fail(`its copies make more than ${formatCount(LIMITS.logicElements)} components and gates`);
    const name = shared.get(member) ?? names.take(member.name);
    if (member.type === 'part') {
      if (!shared.has(member))
        parts.push({
          name,
          from: member.ends?.[0],
          to: member.ends?.[1],
          directed: member.directed,
          [member.law === 'exp' ? 'failureRate' : 'failureProbability']: textOf(member),
        });
      if (member.isShared) shared.set(member, name);
      origins.set(name, member);
      return name;
    }
    const [k, n] = member.counts.map((count) => evaluator.finite(count, locals));
    if (
      n !== undefined &&
      !(Number.isInteger(n) && n > 0 && n <= LIMITS.logicElements && [1, n].includes(member.inputs.length))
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
    return name;
  }
  const { source, sink } = kind === 'graph' ? terminalsOf(members as PartMember[]) : {};
  const fields =
    kind === 'graph'
      ? (members.forEach(use), { links: parts, source, sink })
      : { top: use(members[members.length - 1]), components: parts, gates };
  return { model: modelFromFields({ kind, title, ...fields, ...more() }), origins };
}

/** Its decision diagram is built once, and only the components' values are read anew at each question. */
export class SolvedSystem {
  private readonly structure: Structure;
  private readonly members: PartMember[];

  constructor(
    private readonly system: System,
    private readonly evaluator: Evaluator,
    locals: Locals,
  ) {
    const { model, origins } = unfolded(system, evaluator, locals, () => '0');
    evaluator.line = system.line;
    try {
      this.structure = structureOf(new Scope(model));
    } catch (error) {
      throw error instanceof ModelError ? evaluator.fail(error.message.replace(/\.$/, '')) : error;
    }
    this.members = this.structure.parts.map(({ name }) => origins.get(name) as PartMember);
  }

  /** What had to be assumed. */
  remarks(): string[] {
    const { kind, name, members } = this.system;
    const { source = '', sink = '', isGuess } = kind === 'graph' ? terminalsOf(members as PartMember[]) : {};
    return isGuess ? [`The graph ${quoted(name)} is taken to run from ${quoted(source)} to ${quoted(sink)}.`] : [];
  }

  answer(query: QueryName, locals: Locals, time: number, event?: string): Result {
    const { evaluator, structure, members, system } = this;
    const { line } = evaluator;
    const lives = new Map(
      [...new Set(members)].map((member) => {
        evaluator.line = member.line;
        const value = evaluator.finite(member.value, locals);
        if (value < 0 || (member.law === 'prob' && value > 1 + 1e-9))
          evaluator.fail(`${member.law}(${plainNumber(value)}) is out of range`);
        return [member, member.law === 'exp' ? ratedLife(value) : fixedLife(Math.min(1, value))];
      }),
    );
    evaluator.line = line;
    const { bdd, failed } = structure;
    const [events, top] = [
      new Events(
        bdd,
        members.map((member) => lives.get(member) ?? fixedLife(0)),
      ),
      failed.get(UP) as number,
    ];
    if (time < 0) evaluator.fail(`the time ${plainNumber(time)} is below 0`);
    if (query === 'bimpt') {
      const slopes = bdd.slopes(top, events.variablesAt(time)).filter((_, v) => members[v].name === event);
      if (slopes.length === 0) evaluator.fail(`${quoted(system.name)} has no event ${quoted(event ?? '')}`);
      if (slopes.some((slope) => Math.abs(slope - slopes[0]) > 1e-12 * Math.abs(slope)))
        evaluator.fail(`${quoted(event ?? '')} stands for several components, which differ in importance`);
      return events.result(slopes[0]);
    }
    if (event !== undefined) evaluator.fail(`${query} is answered for the whole of ${quoted(system.name)}`);
    if (query === 'sysprob' && members.some(({ law }) => law !== 'prob'))
      evaluator.fail(`sysprob needs every component of ${quoted(system.name)} to have a prob. Ask tvalue for a time`);
    if (query === 'sysprob' || query === 'value' || query === 'tvalue') return events.mean([[1, top]], time);
    if (query !== 'mean') evaluator.fail(`${query} is answered only for a Markov chain`);
    return events.isFinal(top)
      ? (events.accumulated([[1, bdd.not(top)]], Infinity) as Result)
      : evaluator.fail('a tree with "not" has no mean time to failure');
  }
}

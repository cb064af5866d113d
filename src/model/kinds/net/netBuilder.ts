/** Builds the equivalent net of a model of another kind. */
import { UniqueNames } from '../../base/uniqueNames';
import { elementOf } from '../../document/elements';
import { readFields } from '../../document/file';
import { isBlank, type Model } from '../../document/model';
import type { Json } from '../../document/schema';
import { bracketed } from '../../expression/conditions';
import { parse } from '../../expression/parse';
import { rewritten } from '../../expression/rewrite';
import { mapChildren, type Expression, type Reference } from '../../expression/syntax';
import { spell } from '../../expression/tokenize';
import type { EquivalentNet } from '../../measures/specializedSolver';
import { Scope } from '../../scope/scope';
import { netFile } from './file';

/** A chain is kept across edits and read by the ids of its net, so the same model must give the same ids each time. */
function withPlainIds(net: Model): Model {
  const ids = new Map([...net.nodes, ...net.arcs].map(({ id }, i) => [id, `net${i}`]));
  const plain = (id: string): string => ids.get(id) as string;
  return {
    ...net,
    nodes: net.nodes.map((node) => ({ ...node, id: plain(node.id) })),
    arcs: net.arcs.map((arc) => ({ ...arc, id: plain(arc.id), from: plain(arc.from), to: plain(arc.to) })),
  };
}

export class NetBuilder {
  /** By the id of an element: what `#name` stands for, and the transitions behind `rate(name)`. */
  readonly counts = new Map<string, string>();
  readonly flows = new Map<string, string[]>();
  private readonly fields: Record<'places' | 'transitions' | 'arcs' | 'rewards', Json[]> = {
    places: [],
    transitions: [],
    arcs: [],
    rewards: [],
  };
  private readonly nodeNames = new UniqueNames();
  private readonly rewardNames: UniqueNames;

  constructor(private readonly original: Scope) {
    this.rewardNames = new UniqueNames(new Set(original.definitions.keys()));
  }

  /** Like the next two, it returns the name that it has given. */
  place(wanted: string, fields: Json = {}): string {
    const name = this.nodeNames.take(wanted);
    this.fields.places.push({ ...fields, name });
    return name;
  }

  transition(wanted: string, fields: Json, takes: string[], gives: string[]): string {
    const name = this.nodeNames.take(wanted);
    this.fields.transitions.push({ ...fields, name });
    this.fields.arcs.push(...takes.map((from) => ({ from, to: name })), ...gives.map((to) => ({ from: name, to })));
    return name;
  }

  reward(wanted: string, value: string): string {
    const name = this.rewardNames.take(wanted);
    this.fields.rewards.push({ name, value });
    return spell(name);
  }

  private replacement(reference: Reference): string | undefined {
    if (reference.type !== 'tokens' && reference.type !== 'rate') return undefined;
    const { original, counts, flows } = this;
    let ids: string[];
    try {
      ids = original.elementsIn(reference);
    } catch {
      // A name that the model does not have is reported where it is used.
      return undefined;
    }
    const transitions = [...new Set(ids.flatMap((id) => flows.get(id) ?? []))];
    return reference.type === 'tokens'
      ? counts.get(ids[0])
      : transitions.length > 0
        ? `rate(${transitions.map(spell).join(', ')})`
        : '0';
  }

  build(fields: Json, shaping: string[], zeros: string[] = []): EquivalentNet {
    const { model } = this.original;
    const text = (given: string): string => rewritten(given, (reference) => this.replacement(reference));
    const expression = (given: Expression): Expression => {
      const other = given.type === 'tokens' || given.type === 'rate' ? this.replacement(given) : undefined;
      return other === undefined ? mapChildren(given, expression) : parse(other);
    };
    const { title, description, timeUnit } = model;
    const net = withPlainIds(readFields({ ...this.fields, ...fields, title, description, timeUnit }, 'net', netFile));
    const rewards = model.rewards.map((reward) => {
      const table = Object.entries(reward.amounts).flatMap(([id, amount]) =>
        elementOf(model, id) ? `${bracketed(text(amount))}*${this.counts.get(id)}` : [],
      );
      return {
        ...reward,
        amounts: {},
        value: [...(isBlank(reward.value) ? [] : [bracketed(text(reward.value))]), ...table].join(' + '),
      };
    });
    const measures = model.measures.map((measure) => ({ ...measure, value: text(measure.value) }));
    return {
      scope: new Scope(
        {
          ...net,
          parameters: model.parameters,
          rewards: [...rewards, ...net.rewards],
          measures,
          sweeps: model.sweeps,
        },
        zeros,
      ),
      shaping,
      text,
      expression,
    };
  }
}

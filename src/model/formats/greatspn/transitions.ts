/** Chooses how each transition is written: as an ordinary one, as several, or at worst with its formulas. */
import type { Arc } from '../../document/model';
import type { CompiledTransition } from '../../kinds/net/compile';
import type { ReachabilityGraph } from '../../statespace/graph';
import { formulasOf, generalDelay } from './formulas';
import { asOrdinary, byCases, canFire, type OrdinaryTransition } from './ordinary';
import type { Attributes, Project } from './project';

export interface WrittenArc {
  place: number;
  kind: 'INPUT' | 'OUTPUT' | 'INHIBITOR';
  multiplicity: string;
}

export interface WrittenTransition {
  source: CompiledTransition;
  /** Its place among the copies of its source, from 0. */
  copy: number;
  name: string;
  attributes: Attributes;
  arcs: WrittenArc[];
  /** It is missing if the transition is written with formulas. */
  ordinary?: OrdinaryTransition;
}

/** The solver takes a transition of a higher priority for a general one. */
const HIGHEST_PRIORITY = 126;

const isGeneral = ({ delay }: CompiledTransition): boolean => delay !== undefined && delay.family !== 'exponential';

export class TransitionWriter {
  private readonly arcs = new Map<string, Arc[]>();
  private readonly levels: number[];

  constructor(private readonly project: Project) {
    for (const arc of project.scope.model.arcs) {
      const key = `${arc.from} ${arc.to} ${arc.inhibitor ?? false}`;
      if (!this.arcs.get(key)?.push(arc)) this.arcs.set(key, [arc]);
    }
    this.levels = [...new Set(project.net.transitions.flatMap(({ priority }) => priority || []))].sort((a, b) => a - b);
  }

  /** The model's arcs of one kind between a transition and a place. */
  arcsWith({ element }: CompiledTransition, place: number, kind: WrittenArc['kind']): Arc[] {
    const ends = [this.project.net.places[place].id, element.id];
    return this.arcs.get(`${(kind === 'OUTPUT' ? ends.reverse() : ends).join(' ')} ${kind === 'INHIBITOR'}`) ?? [];
  }

  /** @param graph is needed to write a transition by cases. */
  all(graph?: ReachabilityGraph): WrittenTransition[] {
    const { project } = this;
    const { transitions } = project.net;
    for (const { element } of transitions.filter(isGeneral))
      project.warnings.add(
        "GreatSPN's default solver has no general delays, and gives wrong results or none for a net with %. To solve the net there, replace the delays by stages first.",
        element.name,
      );
    // The solver cannot solve such a net in any case, and going from one copy to another would restart a clock.
    const keepsFormulas = transitions.some(isGeneral);
    return transitions.flatMap((source, event) => {
      const single = keepsFormulas && typeof source.guard !== 'number' ? undefined : asOrdinary(project, source);
      if (single) return canFire(single) ? this.fromOrdinary(source, single) : this.copies(source, []);
      const cases = graph && !keepsFormulas ? byCases(project, event, graph) : undefined;
      if (cases) return this.copies(source, cases);
      if (!keepsFormulas)
        project.warnings.add(
          "GreatSPN's solver gives wrong results or none for this net. It cannot evaluate how % depends on the marking, and there are too many cases to write one by one.",
          source.element.name,
        );
      return this.withFormulas(source);
    });
  }

  private copies(source: CompiledTransition, cases: OrdinaryTransition[]): WrittenTransition[] {
    const { remarks, identifiers } = this.project;
    const { name } = source.element;
    remarks.add(
      cases.length === 0
        ? 'Transitions that never fire at the present values are left out: %.'
        : "GreatSPN's solver has no guards, rates or arcs that depend on the marking, so there is a copy of % for each case that occurs. After a change to the net or its constants the copies may be wrong, so export it again.",
      name,
    );
    return cases.map((each, copy) => ({
      ...this.fromOrdinary(source, each),
      copy,
      ...(cases.length > 1 && { name: identifiers.take(`${name}_${copy + 1}`) }),
    }));
  }

  private fromOrdinary(source: CompiledTransition, ordinary: OrdinaryTransition): WrittenTransition {
    const { project } = this;
    const { element, priority, delay } = source;
    const arcs = [...ordinary.connections].flatMap(([place, { takes, gives, inhibitsAt }]) => {
      const textsOf = (kind: WrittenArc['kind']): string[] =>
        this.arcsWith(source, place, kind).map(({ value }) => value);
      const [inputs, outputs, inhibitors] = [textsOf('INPUT'), textsOf('OUTPUT'), textsOf('INHIBITOR')];
      const { name, capacity } = project.net.places[place];
      const isLimited = gives > takes && project.net.capacities[place] < Infinity;
      if (isLimited) project.remarks.add('GreatSPN has no capacities, so inhibitor arcs limit %.', name);
      const arc = (kind: WrittenArc['kind'], value: number, sources: string[]): WrittenArc[] => {
        const multiplicity = project.number(value, 'int', sources);
        return value > 0 && value < Infinity ? [{ place, kind, multiplicity }] : [];
      };
      return [
        ...arc('INPUT', takes, inputs),
        ...arc('OUTPUT', gives, outputs),
        ...arc('INHIBITOR', inhibitsAt, isLimited ? [...inhibitors, capacity, ...inputs, ...outputs] : inhibitors),
      ];
    });
    project.noteFixed(element.servers);
    const given = priority > 0 ? element.weight : delay ? element.delay : element.rate;
    const rateOrWeight = isGeneral(source) ? '' : project.number(ordinary.rateOrWeight, 'real', [given]);
    const attributes = this.timing(source, rateOrWeight, ordinary.servers);
    return { source, copy: 0, name: project.nameOf(element), attributes, arcs, ordinary };
  }

  private withFormulas(source: CompiledTransition): WrittenTransition {
    const { rateOrWeight, guard, arcs } = formulasOf(this.project, source, (place, kind) =>
      this.arcsWith(source, place, kind),
    );
    const attributes = { ...this.timing(source, rateOrWeight, 1), guard };
    return { source, copy: 0, name: this.project.nameOf(source.element), attributes, arcs };
  }

  private timing(source: CompiledTransition, rateOrWeight: string, servers: number): Attributes {
    const { levels, project } = this;
    if (isGeneral(source)) return generalDelay(project, source);
    if (source.priority === 0)
      return { type: 'EXP', delay: rateOrWeight, nservers: servers < Infinity ? servers : 'Infinite' };
    project.noteFixed(source.element.priority);
    // A compiled priority is one more than the user's. Only their order matters, so they are renumbered if one is out of range.
    const isInRange = levels[0] > 1 && levels[levels.length - 1] - 1 <= HIGHEST_PRIORITY;
    const priority = isInRange ? source.priority - 1 : levels.indexOf(source.priority) + 1;
    if (priority > HIGHEST_PRIORITY)
      project.warnings.add(`GreatSPN's solver has only ${HIGHEST_PRIORITY} priorities, so its results will be wrong.`);
    return { type: 'IMM', weight: rateOrWeight, priority };
  }
}

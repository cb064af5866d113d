/** Writes a block diagram, a fault tree or a graph as what it is, and the queries about it. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { nameOf } from '../../document/elements';
import type { Node } from '../../document/model';
import { asEvaluator } from '../../expression/compile';
import type { Call, Expression } from '../../expression/syntax';
import type { Part } from '../../kinds/reliability/failureModels';
import { topOf } from '../../kinds/reliability/hierarchy';
import type { BddSolver } from '../../kinds/reliability/solver';
import type { ExpressionField } from '../../scope/expressionField';
import { UP, type Scope } from '../../scope/scope';
import { unwritable, type QueryWriter, type ScriptText } from './scriptText';
import { usefulEdges, writeGraph } from './writeGraph';
import { hierarchyBelow, writeHierarchy, type Hierarchy } from './writeHierarchy';
import { isWeibull, writeLaw, type WrittenLaw } from './writeLaw';

export class StructureWriter implements QueryWriter {
  readonly scope: Scope;
  private readonly laws = new Map<Part, WrittenLaw>();

  /** Throws a ModelError that names what SHARPE does not have. */
  constructor(
    private readonly script: ScriptText,
    private readonly solver: BddSolver,
  ) {
    this.scope = solver.scope;
    const { model } = this.scope;
    this.model(UP, 'overTime');
    const { parts, repeated } = this.below(UP);
    if (model.kind === 'blocks')
      for (const { name } of parts.filter(({ id }) => repeated.has(id)))
        script.remarks.add('The diagram is written as a fault tree, since a block in SHARPE cannot share %.', name);
    for (const { name } of parts.filter(({ id }) => solver.structure.copies.has(id)))
      script.remarks.add('The copies of % are written out, so their number is fixed.', name);
    const written = new Set(parts);
    for (const { name } of solver.structure.parts.filter((part) => !written.has(part)))
      script.remarks.add('The system does not depend on %, so it is written without.', name);
  }

  /** @param id of a component or a gate, or UP for the whole. */
  private below(id: string): Hierarchy {
    const { model } = this.scope;
    if (id !== UP) return hierarchyBelow(this.solver.structure, id);
    return model.kind === 'graph'
      ? { parts: [...usefulEdges(model).keys()], junctions: [], repeated: new Set() }
      : this.below((topOf(model) as Node).id);
  }

  private lawOf(part: Part): WrittenLaw {
    if (!this.laws.has(part)) this.laws.set(part, writeLaw(this.script, this.scope, part));
    return this.laws.get(part) as WrittenLaw;
  }

  /** Adds the model of an element to the script if it is not there, and returns its name. */
  private model(id: string, wanted: keyof WrittenLaw): string {
    const { model } = this.scope;
    const hierarchy = this.below(id);
    const ordered = hierarchy.junctions.find(({ gate }) => gate.rule === 'pand');
    if (ordered) throw new ModelError(`SHARPE has no priority-AND gate such as ${quoted(ordered.gate.name)}.`);
    const { groups, copies } = this.solver.structure;
    const standby = hierarchy.parts.map((part) => groups.get(part.id)).find(Boolean);
    if (standby) throw new ModelError(`SHARPE has no standby gate such as ${quoted(standby.gate.name)}.`);
    const shared = hierarchy.parts.find((part) => copies.has(part.id) && hierarchy.repeated.has(part.id));
    if (shared) throw new ModelError(`SHARPE cannot share the copies of ${quoted(shared.name)} between gates.`);
    const isConstant = hierarchy.parts.every((part) => this.lawOf(part).overTime === this.lawOf(part).longRun);
    const when = isConstant ? 'overTime' : wanted;
    const lawOf = (part: Part): string => this.lawOf(part)[when];
    const stem = `${id === UP ? 'system' : `only_${nameOf(model, id)}`}${when === 'longRun' ? '_steady' : ''}`;
    return this.script.model(`${when} ${id}`, stem, (name) =>
      id === UP && model.kind === 'graph'
        ? writeGraph(name, model, lawOf)
        : writeHierarchy(name, hierarchy, model.kind !== 'faultTree', lawOf),
    );
  }

  /** The one element that a reward looks at, with the reward while that has failed and while it works. */
  private subjectOf(field: ExpressionField, expression: Expression): { id: string; down: number; up: number } {
    const ids = new Set<string>();
    const occupancy = (id: string): ((works: number) => number) => (ids.add(id), (works) => works);
    const evaluate = asEvaluator(this.scope.compile<number>(field, { occupancy }, expression));
    const [[id], down, up] = [ids, evaluate(0), evaluate(1)];
    const { failed, groups } = this.solver.structure;
    const isIndependent = (): boolean => this.below(id).parts.every((part) => !groups.has(part.id));
    return ids.size === 1 && failed.has(id) && isIndependent() && Number.isFinite(down + up)
      ? { id, down, up }
      : unwritable();
  }

  /** SHARPE's mean leaves out failure at time 0 and lives without end, and it has none for a Weibull law. */
  private hasMean(id: string, failed: number): boolean {
    const { events } = this.solver;
    return (
      events.probabilities(failed, 0)[0] === 0 &&
      events.probabilities(failed, Infinity)[1] === 0 &&
      !this.below(id).parts.some(isWeibull)
    );
  }

  query(field: ExpressionField, { name, args }: Call): string {
    if (!/^(steady|at|reach|timeTo)$/.test(name)) unwritable();
    const { id, down, up } = this.subjectOf(field, args[0]);
    const probability = (): string =>
      args.length > 1
        ? `tvalue(${this.script.formula(args[1])}; ${this.model(id, 'overTime')})`
        : `sysprob(${this.model(id, 'longRun')})`;
    if (name === 'steady' || name === 'at') {
      const terms = [
        [down, probability()],
        [up, `(1 - ${probability()})`],
      ] as const;
      return (
        terms
          .flatMap(([amount, text]) => (amount === 0 ? [] : amount === 1 ? text : `${amount}*${text}`))
          .join(' + ') || '0'
      );
    }
    // Only where a failure is final is having failed by a time the same as being down at that time.
    const failed = this.solver.structure.failed.get(id) as number;
    if (down === 0 || up !== 0 || !this.solver.events.isFinal(failed)) unwritable();
    if (name === 'reach') return probability();
    return this.hasMean(id, failed) ? `mean(${this.model(id, 'overTime')})` : unwritable();
  }

  /** For a model without measures: the probability that it is down, when its drawing shows that. */
  askForUnavailability(): void {
    const time = this.solver.missionTime();
    const query =
      time === undefined ? `sysprob(${this.model(UP, 'longRun')})` : `tvalue(${time}; ${this.model(UP, 'overTime')})`;
    this.script.questions.push('', `expr ${query}`);
  }
}

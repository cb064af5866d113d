/** The structure function of a block diagram, a fault tree or a graph. A variable, like a function, is true when it has failed. */
import { LIMITS } from '../../base/limits';
import { quoted, shortened } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { describe, elementOf, nameOf } from '../../document/elements';
import { isBlank, type Gate, type Model, type Node } from '../../document/model';
import { ExpressionField } from '../../scope/expressionField';
import { UP, type Scope } from '../../scope/scope';
import { Bdd, FALSE, TRUE } from '../../solvers/bdd/bdd';
import { CHANCE, type Part } from './failureModels';
import { copiesOf, inputsOf, terminalsOf, topOf, UNCOUNTED_RULES } from './hierarchy';
import { standbyGroups } from './standbyGroups';

export interface Junction {
  gate: Gate;
  inputs: string[];
  /** How many inputs each of those counts as. */
  sizes: number[];
  /** How many inputs must have failed for it to, and how many must work for it to. They mean nothing for not and xor. */
  threshold: number;
  needed: number;
  /** Only a standby gate has one. */
  coverage?: number;
}

/** A standby gate that is below no other, with all that is below it. */
export interface StandbyGroup {
  gate: Gate;
  /** Each after its inputs, so the group's own is the last. */
  junctions: Junction[];
}

/** A component, a copy of one, or a gate of a standby group. Variables are independent unless they are of one group. */
export interface Variable {
  element: Part | Gate;
  name: string;
}

export interface Structure {
  bdd: Bdd;
  variables: Variable[];
  /** In the order of their variables. */
  parts: Part[];
  /** Each after its inputs. */
  junctions: Junction[];
  /** By the id of each gate and each part without copies, and by UP for the whole. A priority-AND stands as an AND. */
  failed: Map<string, number>;
  /** The same for each copy, by the id of each component that has copies. */
  copies: Map<string, number[]>;
  /** By the id of each element of a standby group. */
  groups: Map<string, StandbyGroup>;
}

const COPIES = {
  allows: (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= LIMITS.copies,
  wanted: `a whole number from 0 to ${formatCount(LIMITS.copies)}`,
};

function junctionOf(scope: Scope, gate: Gate, inputs: string[], copies: Map<string, number>): Junction {
  const { model } = scope;
  const { rule } = gate;
  const sizes = inputs.map((id) => copies.get(id) ?? 1);
  const count = sizes.reduce((a, b) => a + b, 0);
  const refuse = (cause: string): never => {
    throw new ModelError({ element: gate.id, message: `${describe(model, gate)} ${cause}.` });
  };
  const wanted = rule === 'not' ? 1 : rule === 'inhibit' || rule === 'xor' ? 2 : count;
  const [noun, copied] = [UNCOUNTED_RULES[rule], inputs.find((id) => copies.has(id))];
  if (noun && copied)
    refuse(
      `is ${noun}, so its input ${quoted(nameOf(model, copied))} cannot have copies. Put another gate between them`,
    );
  if (count === 0)
    refuse(copied ? `has no inputs, since ${quoted(nameOf(model, copied))} has 0 copies` : 'has no inputs');
  if (count !== wanted)
    refuse(`is ${noun ?? 'an inhibit'} gate, so it needs ${wanted === 1 ? 'one input' : 'two inputs'}, not ${count}`);
  const k = (ifBlank?: number): number =>
    scope.constant(
      new ExpressionField(model, gate, 'k', 'k'),
      {
        allows: (value) => Number.isInteger(value) && value >= 1 && value <= count,
        wanted: `a whole number from 1 to its ${count} inputs`,
      },
      ifBlank,
    );
  const needing = (needed: number): Junction => ({ gate, inputs, sizes, needed, threshold: count - needed + 1 });
  if (rule === 'kOfN') return needing(model.kind === 'blocks' ? k() : count - k() + 1);
  if (rule !== 'standby') return needing(rule === 'series' || rule === 'or' ? count : 1);
  const coverage = scope.constant(new ExpressionField(model, gate, 'coverage', 'coverage'), CHANCE, 1);
  return { ...needing(k(1)), coverage: Math.min(1, coverage) };
}

/** When a gate has failed, going only by which of its inputs have. */
function failureOf(
  { bdd, copies }: Structure,
  { gate, inputs, threshold }: Junction,
  failed: Map<string, number>,
): number {
  const own = inputs.flatMap((id) => copies.get(id) ?? (failed.get(id) as number));
  if (gate.rule === 'not') return bdd.not(own[0]);
  if (gate.rule === 'xor') return bdd.xor(own[0], own[1]);
  return bdd.atLeast(
    threshold,
    own.toSorted((a, b) => bdd.variable[a] - bdd.variable[b] || 0),
  );
}

/**
 * When the system has failed, with each standby group taken apart into its components. In this function the variable of
 * a standby gate means that one of its changeovers has failed. It gives the cut sets, but no probabilities.
 */
export function failureByComponents(structure: Structure, model: Model): number {
  if (structure.groups.size === 0) return structure.failed.get(UP) as number;
  const failed = new Map(structure.failed);
  for (const junction of structure.junctions) {
    const { gate, coverage = 1, threshold } = junction;
    const changeover = coverage < 1 && threshold > 1 ? (failed.get(gate.id) as number) : FALSE;
    failed.set(gate.id, structure.bdd.or(failureOf(structure, junction, failed), changeover));
  }
  return failed.get((topOf(model) as Node).id) as number;
}

function checkSize(elements: number): void {
  if (elements > LIMITS.reliabilityElements)
    throw new ModelError(
      `The model has more than ${formatCount(LIMITS.reliabilityElements)} elements, which is the limit.`,
    );
}

function ofHierarchy(scope: Scope, bdd: Bdd): Structure {
  const { model } = scope;
  const top = topOf(model);
  if (!top) throw new ModelError('There are no components yet.');
  const inputs = inputsOf(model);
  const problems = new ProblemList();
  if (copiesOf(top))
    throw new ModelError({
      element: top.id,
      message: `${describe(model, top)} has copies, so it needs a gate that says how many of them must work.`,
    });
  const counts = new Map<string, number>();
  for (const node of model.nodes)
    if (node.type === 'component' && !isBlank(node.copies))
      counts.set(node.id, scope.constant(new ExpressionField(model, node, 'copies', 'number of copies'), COPIES));
  checkSize(model.nodes.reduce((sum, { id }) => sum + (counts.get(id) ?? 1), 0));
  const [junctions, done, path] = [[] as Junction[], new Set<string>(), new Set<string>()];
  // Variables in the order of a depth-first walk keep the diagram of a tree as small as the tree.
  function visit(id: string): void {
    const node = elementOf(model, id) as Node;
    if (path.has(id)) {
      const circle = [...path, id]
        .slice([...path].indexOf(id))
        .map((each) => quoted(elementOf(model, each)?.name ?? ''));
      throw new ModelError({
        element: id,
        message: `${describe(model, node)} is its own input, in a cycle: ${shortened(circle.join(' ← '), 200)}.`,
      });
    }
    if (done.has(id)) return;
    path.add(id);
    for (const input of inputs.get(id) ?? []) visit(input);
    path.delete(id);
    done.add(id);
    if (node.type === 'gate')
      problems.attempt(() => junctions.push(junctionOf(scope, node, inputs.get(id) ?? [], counts)));
  }
  for (const { id } of [top, ...model.nodes]) visit(id);
  problems.throwIfAny();

  const groups = standbyGroups(model, junctions);
  const structure: Structure = {
    bdd,
    variables: [],
    parts: [],
    junctions,
    failed: new Map(),
    copies: new Map(),
    groups,
  };
  const { variables, parts, failed, copies } = structure;
  for (const id of done) {
    const [element, count] = [elementOf(model, id) as Part | Gate, counts.get(id)];
    const variable = (name: string): number => bdd.node(variables.push({ element, name }) - 1);
    if (element.type !== 'gate') parts.push(element);
    if (count !== undefined)
      copies.set(
        id,
        Array.from({ length: count }, (_, i) => variable(`${element.name}[${i + 1}]`)),
      );
    else if (element.type !== 'gate' || groups.has(id)) failed.set(id, variable(element.name));
  }
  for (const junction of junctions)
    if (!groups.has(junction.gate.id)) failed.set(junction.gate.id, failureOf(structure, junction, failed));
  failed.set(UP, failed.get(top.id) as number);
  return structure;
}

/** The links that can be left from each vertex, with where they lead. */
export function waysOf({ arcs }: Model): Map<string, { link: Part; to: string }[]> {
  const ways = new Map<string, { link: Part; to: string }[]>();
  for (const link of arcs)
    for (const [from, to] of [[link.from, link.to], ...(link.directed ? [] : [[link.to, link.from]])])
      if (!ways.get(from)?.push({ link, to })) ways.set(from, [{ link, to }]);
  return ways;
}

function ofGraph({ model }: Scope, bdd: Bdd): Structure {
  const [source, sink] = terminalsOf(model);
  if (!source || !sink || source === sink)
    throw new ModelError('A reliability graph needs a source, and another node as its sink.');
  const names = new Set<string>();
  const twice = model.arcs.find(({ name }) => names.size === names.add(name).size);
  if (twice)
    throw new ModelError({
      element: twice.id,
      message: `The name ${quoted(twice.name)} is used twice. Each link needs its own.`,
    });
  const ways = waysOf(model);
  const [vertices, links] = [new Set([source.id]), new Set<Part>()];
  for (const vertex of vertices)
    for (const { link, to } of ways.get(vertex) ?? []) {
      links.add(link);
      vertices.add(to);
    }
  if (!vertices.has(sink.id))
    throw new ModelError({
      element: sink.id,
      message: `No links lead from the source ${quoted(source.name)} to the sink ${quoted(sink.name)}.`,
    });
  const parts = [...new Set([...links, ...model.arcs])];
  const failed = new Map(parts.map(({ id }, variable) => [id, bdd.node(variable)]));
  // For each vertex, when the sink can be reached from it: improved until nothing changes.
  const reaches = new Map([[sink.id, TRUE]]);
  for (let changed = true; changed;) {
    changed = false;
    for (const vertex of [...vertices].reverse().filter((id) => id !== sink.id)) {
      const now = (ways.get(vertex) ?? []).reduceRight(
        (so, { link, to }) =>
          bdd.or(
            so,
            bdd.and(bdd.not(failed.get(link.id) as number), to === source.id ? FALSE : (reaches.get(to) ?? FALSE)),
          ),
        FALSE,
      );
      changed ||= now !== (reaches.get(vertex) ?? FALSE);
      reaches.set(vertex, now);
    }
  }
  failed.set(UP, bdd.not(reaches.get(source.id) ?? FALSE));
  const variables = parts.map((element) => ({ element, name: element.name }));
  return { bdd, variables, parts, junctions: [], failed, copies: new Map(), groups: new Map() };
}

/** Throws a ModelError if the structure has a fault, and a SolverError if it is too large. */
export function structureOf(scope: Scope): Structure {
  const { kind, nodes, arcs } = scope.model;
  checkSize((kind === 'graph' ? arcs : nodes).length);
  return (kind === 'graph' ? ofGraph : ofHierarchy)(scope, new Bdd(LIMITS.decisionNodes));
}

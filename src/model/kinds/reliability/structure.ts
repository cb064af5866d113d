/** The structure function of a block diagram, a fault tree or a graph. A variable, like a function, is true when it has failed. */
import { LIMITS } from '../../base/limits';
import { quoted, shortened } from '../../base/notation';
import { formatCount } from '../../base/numbers';
import { ModelError, ProblemList } from '../../base/problem';
import { describe, elementOf } from '../../document/elements';
import type { Gate, Model, Node } from '../../document/model';
import { ExpressionField } from '../../scope/expressionField';
import { UP, type Scope } from '../../scope/scope';
import { Bdd, FALSE, TRUE } from '../../solvers/bdd/bdd';
import type { Part } from './failureModels';
import { inputsOf, terminalsOf, topOf } from './hierarchy';

export interface Junction {
  gate: Gate;
  inputs: string[];
  /** How many inputs must have failed for it to. It means nothing for not and xor. */
  threshold: number;
}

export interface Structure {
  bdd: Bdd;
  /** By variable. */
  parts: Part[];
  /** Each after its inputs. */
  junctions: Junction[];
  /** By the id of each part and gate, and by UP for the whole. A priority-AND stands as an AND. */
  failed: Map<string, number>;
}

function junctionOf(scope: Scope, gate: Gate, inputs: string[]): Junction {
  const { model } = scope;
  const { rule } = gate;
  const count = inputs.length;
  const wanted = rule === 'not' ? 1 : rule === 'inhibit' || rule === 'xor' ? 2 : count;
  if (count === 0 || count !== wanted)
    throw new ModelError({
      element: gate.id,
      message: `${describe(model, gate)} ${count === 0 ? 'has no inputs' : `is ${rule === 'not' ? 'a NOT' : rule === 'xor' ? 'an XOR' : 'an inhibit'} gate, so it needs ${wanted === 1 ? 'one input' : 'two inputs'}, not ${count}`}.`,
    });
  if (rule !== 'kOfN') return { gate, inputs, threshold: rule === 'series' || rule === 'or' ? 1 : count };
  const k = scope.constant(new ExpressionField(model, gate, 'k', 'k'), {
    allows: (value) => Number.isInteger(value) && value >= 1 && value <= count,
    wanted: `a whole number from 1 to its ${count} inputs`,
  });
  return { gate, inputs, threshold: model.kind === 'blocks' ? count - k + 1 : k };
}

function ofHierarchy(scope: Scope, bdd: Bdd): Structure {
  const { model } = scope;
  const top = topOf(model);
  if (!top) throw new ModelError('There are no components yet.');
  const inputs = inputsOf(model);
  const problems = new ProblemList();
  const [parts, junctions, done, path] = [[] as Part[], [] as Junction[], new Set<string>(), new Set<string>()];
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
    if (node.type === 'gate') problems.attempt(() => junctions.push(junctionOf(scope, node, inputs.get(id) ?? [])));
    else parts.push(node as Part);
  }
  for (const { id } of [top, ...model.nodes]) visit(id);
  problems.throwIfAny();

  const failed = new Map(parts.map(({ id }, variable) => [id, bdd.node(variable)]));
  for (const { gate, inputs: ids, threshold } of junctions) {
    const own = ids.map((id) => failed.get(id) as number);
    const ordered = own.toSorted((a, b) => bdd.variable[a] - bdd.variable[b] || 0);
    failed.set(
      gate.id,
      gate.rule === 'not'
        ? bdd.not(own[0])
        : gate.rule === 'xor'
          ? bdd.xor(own[0], own[1])
          : bdd.atLeast(threshold, ordered),
    );
  }
  return { bdd, parts, junctions, failed: failed.set(UP, failed.get(top.id) as number) };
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
  return { bdd, parts, junctions: [], failed: failed.set(UP, bdd.not(reaches.get(source.id) ?? FALSE)) };
}

/** Throws a ModelError if the structure has a fault, and a SolverError if it is too large. */
export function structureOf(scope: Scope): Structure {
  const { kind, nodes, arcs } = scope.model;
  if ((kind === 'graph' ? arcs : nodes).length > LIMITS.reliabilityElements)
    throw new ModelError(
      `The model has more than ${formatCount(LIMITS.reliabilityElements)} elements, which is the limit.`,
    );
  return (kind === 'graph' ? ofGraph : ofHierarchy)(scope, new Bdd(LIMITS.decisionNodes));
}

import * as z from 'zod/mini';
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { nameOf, newId } from '../../document/elements';
import type { KindFile } from '../../document/kindFile';
import {
  FAILURE_FIELDS,
  GATE_RULES,
  nodesOfType,
  type Arc,
  type Component,
  type Failing,
  type Gate,
  type Vertex,
} from '../../document/model';
import { NameTable } from '../../document/names';
import {
  coordinate,
  list,
  name,
  offset,
  oneOf,
  positionOf,
  quantity,
  saved,
  text,
  type Json,
} from '../../document/schema';
import { gateFields, inputsOf, terminalsOf, topOf } from './hierarchy';

const FAILING = { failureProbability: quantity, failureRate: quantity, repairRate: quantity, lifetime: quantity };
const COMPONENT = z.object({ name, ...FAILING, idleRate: quantity, copies: quantity });
const VERTEX = z.object({ name, x: coordinate, y: coordinate, labelOffset: offset });
const LINK = z.object({
  name: text,
  from: name,
  to: name,
  directed: text,
  copies: quantity,
  idleRate: quantity,
  ...FAILING,
  bend: coordinate,
  labelOffset: offset,
});

const savedFailing = (part: Partial<Failing>): Json =>
  Object.fromEntries(FAILURE_FIELDS.map((field) => [field, saved(part[field] ?? '')]));

export function hierarchyFile(kind: keyof typeof GATE_RULES): KindFile {
  const gateSchema = z.object({
    name,
    kind: oneOf(...GATE_RULES[kind]),
    k: quantity,
    coverage: quantity,
    inputs: z._default(z.array(name, 'must be a list of names'), []),
  });
  return {
    fields: { components: list, gates: list, top: text },

    read(file, reader) {
      const components = reader
        .readAll(COMPONENT, file.components as unknown[], 'component')
        .map((item): Component => ({ type: 'component', id: newId(), ...item }));
      const items = reader.readAll(gateSchema, file.gates as unknown[], 'gate');
      const gates = items.map((item): Gate => ({
        type: 'gate',
        id: newId(),
        name: item.name,
        rule: item.kind,
        k: item.k,
        coverage: item.coverage,
      }));
      for (const gate of gates)
        for (const field of gateFields('standby'))
          if (gate[field] !== '' && !gateFields(gate.rule).includes(field))
            throw new ModelError(
              `Gate ${quoted(gate.name)} is ${gate.rule}, so it cannot have the field "${field}". Check its "kind".`,
            );
      const nodes = [...components, ...gates];
      const names = new NameTable(nodes, 'component or gate');
      const arcs = items.flatMap((item, g) =>
        item.inputs.map((input): Arc => ({
          type: 'arc',
          id: newId(),
          name: '',
          from: names.idOf(input, `Gate ${quoted(item.name)}`),
          to: gates[g].id,
          value: '',
        })),
      );
      return {
        nodes,
        arcs,
        firingRewards: [],
        ...(file.top !== '' && { top: names.idOf(file.top as string, 'The top') }),
      };
    },

    write(model) {
      const inputs = inputsOf(model);
      return {
        components: nodesOfType(model, 'component').map((component) => ({
          name: component.name,
          ...savedFailing(component),
          idleRate: saved(component.idleRate),
          copies: saved(component.copies),
        })),
        gates: nodesOfType(model, 'gate').map((gate) => ({
          name: gate.name,
          kind: gate.rule,
          ...Object.fromEntries(gateFields(gate.rule).map((field) => [field, saved(gate[field])])),
          inputs: (inputs.get(gate.id) ?? []).map((id) => nameOf(model, id)),
        })),
        top: topOf(model)?.name,
      };
    },
  };
}

export const graphFile: KindFile = {
  fields: { nodes: list, links: list, source: text, sink: text },

  read(file, reader) {
    const links = reader.readAll(LINK, file.links as unknown[], 'link');
    const listed = reader.readAll(VERTEX, file.nodes as unknown[], 'node');
    const known = new Set(listed.map((item) => item.name));
    const others = [...new Set(links.flatMap(({ from, to }) => [from, to]))].filter((end) => !known.has(end));
    const nodes = [...listed, ...others.map((end): z.output<typeof VERTEX> => ({ name: end }))].map((item): Vertex => ({
      type: 'vertex',
      id: newId(),
      name: item.name,
      ...positionOf(item),
      labelOffset: item.labelOffset,
    }));
    const names = new NameTable(nodes, 'node');
    const arcs = links.map(({ directed, copies, idleRate, ...item }, i): Arc => {
      if (copies + idleRate !== '')
        throw new ModelError(`Link ${quoted(item.name)} cannot have "copies" or an "idleRate". Use a block diagram.`);
      if (!/^(0|1|true|false|)$/i.test(directed))
        throw new ModelError(`Link ${quoted(item.name)}: its "directed" must be true or false.`);
      return {
        ...item,
        type: 'arc',
        id: newId(),
        name: item.name || `link${i + 1}`,
        ...names.ends(item),
        value: '',
        ...(/^(1|true)$/i.test(directed) && { directed: true }),
      };
    });
    const [source, sink] = (['source', 'sink'] as const).map((key) =>
      file[key] === '' ? undefined : names.idOf(file[key] as string, `The ${key}`),
    );
    // The ends are settled here, so that a node that is added later does not become one.
    const ends = terminalsOf({ nodes, source, sink });
    return { nodes, arcs, firingRewards: [], source: ends[0]?.id, sink: ends[1]?.id };
  },

  write: (model) => ({
    nodes: model.nodes.map((node) => ({ name: node.name, ...node.position, labelOffset: node.labelOffset })),
    links: model.arcs.map((arc) => ({
      name: arc.name,
      from: nameOf(model, arc.from),
      to: nameOf(model, arc.to),
      directed: arc.directed,
      ...savedFailing(arc),
      bend: arc.bend,
      labelOffset: arc.labelOffset,
    })),
    source: terminalsOf(model)[0]?.name,
    sink: terminalsOf(model)[1]?.name,
  }),
};

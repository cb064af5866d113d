/** Where a block, an event or a gate is dropped decides how it joins a block diagram or a fault tree. */
import { addArc, remove } from '../../document/edits';
import { quantityFields, readField } from '../../document/elements';
import { allElements, type GateRule, type Model } from '../../document/model';
import type { Dropped, Dropping, Side } from '../common/editing';
import { addComponent, addGate, addParent, feedsStandby, gateIn, putBeside } from './edits';
import { copiesOf, topOf, withInputs } from './hierarchy';

const isSideways = (side: Side): boolean => side === 'left' || side === 'right';
const isNewGate = (dropped: Dropped): boolean => 'shape' in dropped && dropped.shape === 'gate';

/** An element cannot be moved beside itself or into what it is made of. */
const canGoTo = (model: Model, dropped: Dropped, target: string): boolean =>
  'shape' in dropped || !withInputs(model, new Set([dropped.id])).has(target);

const isNamedAnywhere = (model: Model, name: string): boolean =>
  allElements(model).some((element) =>
    quantityFields(element).some((field) => readField(element, field).includes(name)),
  );

/** A series or parallel group of one block is that block, so the group goes unless something refers to it. */
function removeIfRedundant(model: Model, id: string | undefined): void {
  const group = gateIn(model, id);
  const inputs = model.arcs.filter(({ to }) => to === id);
  if (!group || inputs.length !== 1 || !/^(series|parallel)$/.test(group.rule)) return;
  if (copiesOf(model.nodes.find((node) => node.id === inputs[0].from))) return;
  if (isNamedAnywhere(model, group.name) || model.rewards.some(({ amounts }) => group.id in amounts)) return;
  for (const arc of model.arcs) if (arc.from === id) arc.from = inputs[0].from;
  if (model.top === id) model.top = inputs[0].from;
  remove(model, [group.id]);
}

/** Calls `join` with the element that was dropped, which is made first or taken out of its gate. */
function withDropped(model: Model, dropped: Dropped, target: string, join: (id: string) => void): string {
  model.top = topOf(model)?.id;
  const id = 'id' in dropped ? dropped.id : isNewGate(dropped) ? addGate(model, 'and') : addComponent(model, target);
  const feeds = model.arcs.find(({ from }) => from === id);
  const oldGate = feeds?.to;
  if (feeds) remove(model, [feeds.id]);
  join(id);
  removeIfRedundant(model, oldGate);
  return id;
}

/** Beside a block is in series with it, and above or below is in parallel, or in its standby group if it has one. A new group is put around the block. */
export const blocksDropping: Dropping = {
  zoneAt(model, dropped, target, side) {
    const label = isSideways(side) ? 'In series' : feedsStandby(model, target) ? 'In standby' : 'In parallel';
    return canGoTo(model, dropped, target)
      ? { target, side, label: isNewGate(dropped) ? 'Group it' : label }
      : undefined;
  },
  drop(model, dropped, { target, side }) {
    const rule: GateRule = isSideways(side) ? 'series' : 'parallel';
    if (isNewGate(dropped)) return addParent(model, target, rule);
    return withDropped(model, dropped, target, (id) =>
      putBeside(
        model,
        id,
        target,
        rule === 'parallel' && feedsStandby(model, target) ? 'standby' : rule,
        side === 'left' || side === 'above',
      ),
    );
  },
};

/** Below a gate is one of its inputs, beside an element is its sibling, and a gate above an element is its new parent. */
export const treeDropping: Dropping = {
  zoneAt(model, dropped, target, side) {
    if (!canGoTo(model, dropped, target)) return undefined;
    const gate = gateIn(model, target);
    if (side === 'above' && isNewGate(dropped)) return { target, side, label: 'New parent' };
    const isRoot = model.arcs.every(({ from }) => from !== target);
    if (gate && (side === 'below' || isRoot)) return { target, side: 'below', label: `Input of ${gate.name}` };
    return { target, side: side === 'left' ? side : 'right', label: 'Beside it' };
  },
  drop(model, dropped, { target, side }) {
    if (side === 'above') return addParent(model, target, gateIn(model, target)?.rule === 'or' ? 'and' : 'or');
    return withDropped(model, dropped, target, (id) =>
      side === 'below' ? void addArc(model, id, target, '') : putBeside(model, id, target, undefined, side === 'left'),
    );
  },
};

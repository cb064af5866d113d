/** What can be done to the one selected element. The toolbar beside it and the table of commands both use these. */
import { reconnect, startIn } from '../../model/document/edits';
import { elementOf } from '../../model/document/elements';
import type { Arc, Node } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { edit, useDocument } from '../../store/document';
import { chooseTool } from '../../store/editor';
import { drawArc } from './drawing';

export interface SelectionAction {
  enabled(): boolean;
  run(): void;
}

function onlySelected(): Node | Arc | undefined {
  const { model, selection } = useDocument.getState();
  const element = selection.size === 1 ? elementOf(model, [...selection][0]) : undefined;
  return element?.type === 'note' ? undefined : (element as Node | Arc | undefined);
}

/** @param applies narrows the element, or returns nothing if the action is not for it. */
function action<T>(applies: (element: Node | Arc) => T | false, run: (element: T) => void): SelectionAction {
  const subject = (): T | false => {
    const element = onlySelected();
    return element !== undefined && applies(element);
  };
  return {
    enabled: () => subject() !== false,
    run() {
      const found = subject();
      if (found !== false) run(found);
    },
  };
}

/** Whether an arc from this element back to itself means something. */
export function canLoop(element: Node | Arc): boolean {
  const { joins, parallelArcs } = definitionOf(useDocument.getState().model).editing;
  return element.type !== 'arc' && !parallelArcs && joins(element, element);
}

export const reverseArc = action(
  (element) => element.type === 'arc' && !element.inhibitor && element.from !== element.to && element,
  ({ id, from, to }) => edit((draft) => reconnect(draft, id, { from: to, to: from })),
);

export const addLoop = action(
  (element) => canLoop(element) && element,
  ({ id }) => drawArc(id, id),
);

export const startHere = action(
  (element) => element.type === 'state' && element,
  ({ id }) => edit((draft) => startIn(draft, id)),
);

/** The next element that is clicked, or chosen with Tab and Enter, is where the arc ends. */
export const startArc = action(
  (element) => element.type !== 'arc' && element,
  () => chooseTool('arc'),
);

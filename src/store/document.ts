import { produce } from 'immer';
import { create } from 'zustand';
import { elementOf } from '../model/document/elements';
import { emptyModel, type Arc, type Model, type Node } from '../model/document/model';
import { haveSameResults } from '../model/document/resultsKey';

const MAX_UNDO_STEPS = 500;

/** Earlier and undone models. They share all that they have in common, so a step costs only what it changed. */
export interface History {
  past: Model[];
  future: Model[];
}

interface DocumentState extends History {
  model: Model;
  /** Edits that follow each other under one gesture's name are one undo step. */
  gesture?: string;
  selection: ReadonlySet<string>;
  /** Goes up whenever another model takes the place of the open one. */
  opened: number;
  /** Goes up with that, and with each edit that can change a result. */
  resultsVersion: number;
}

export const useDocument = create<DocumentState>(() => ({
  model: emptyModel('ctmc'),
  past: [],
  future: [],
  selection: new Set(),
  opened: 0,
  resultsVersion: 0,
}));

function show(model: Model, rest: Partial<DocumentState>): void {
  const { selection, resultsVersion, model: before } = useDocument.getState();
  const kept = [...selection].filter((id) => elementOf(model, id));
  useDocument.setState({
    model,
    resultsVersion: resultsVersion + Number('opened' in rest || !haveSameResults(before, model)),
    gesture: undefined,
    selection: kept.length < selection.size ? new Set(kept) : selection,
    ...rest,
  });
}

/** Changes the model, and returns what the recipe returns. If the recipe throws, nothing changes. */
export function edit<T>(recipe: (draft: Model) => T, gesture?: string): T {
  const { model, past, gesture: current } = useDocument.getState();
  let result: T | undefined;
  const next = produce(model, (draft) => void (result = recipe(draft)));
  if (next !== model) {
    const continues = gesture !== undefined && gesture === current;
    show(next, { past: continues ? past : [...past.slice(1 - MAX_UNDO_STEPS), model], future: [], gesture });
  }
  return result as T;
}

export function endGesture(): void {
  useDocument.setState({ gesture: undefined });
}

/** Puts another model on the canvas. */
export function open(model: Model, { past, future }: History = { past: [], future: [] }): void {
  show(model, { past, future, opened: useDocument.getState().opened + 1 });
}

export function undo(): void {
  const { model, past, future } = useDocument.getState();
  if (past.length > 0) show(past[past.length - 1], { past: past.slice(0, -1), future: [...future, model] });
}

export function redo(): void {
  const { model, past, future } = useDocument.getState();
  if (future.length > 0) show(future[future.length - 1], { past: [...past, model], future: future.slice(0, -1) });
}

export function select(ids: Iterable<string>): void {
  useDocument.setState({ selection: new Set(ids) });
}

/** Edits one node or arc in place. */
export function editElement<T extends Node | Arc>({ id }: T, recipe: (element: T) => void): void {
  edit((draft) => void recipe([...draft.nodes, ...draft.arcs].find((each) => each.id === id) as T));
}

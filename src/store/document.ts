import { produce } from 'immer';
import { create } from 'zustand';
import { elementOf } from '../model/document/elements';
import { emptyModel, type Model } from '../model/document/model';

const MOST_UNDO_STEPS = 500;

interface DocumentState {
  model: Model;
  /** Earlier and undone models. They share all that they have in common, so a step costs only what it changed. */
  past: Model[];
  future: Model[];
  /** Edits that follow each other under one gesture's name are one undo step. */
  gesture?: string;
  selection: ReadonlySet<string>;
  /** Goes up whenever another model takes the place of the open one. */
  opened: number;
  /** The model is just as it came from a file or an example. */
  untouched?: boolean;
}

export const useDocument = create<DocumentState>(() => ({
  model: emptyModel('ctmc'),
  past: [],
  future: [],
  selection: new Set(),
  opened: 0,
}));

/** Which opening each model stems from, so that undoing past an opening counts as one too. */
const lineage = new WeakMap<Model, number>();
let openings = 0;

function show(model: Model, rest: Partial<DocumentState>): void {
  const { selection } = useDocument.getState();
  const kept = [...selection].filter((id) => elementOf(model, id));
  useDocument.setState({
    model,
    gesture: undefined,
    untouched: false,
    opened: lineage.get(model) ?? 0,
    selection: kept.length < selection.size ? new Set(kept) : selection,
    ...rest,
  });
}

function commit(next: Model, gesture?: string): void {
  const { model, past, gesture: current } = useDocument.getState();
  const continues = gesture !== undefined && gesture === current;
  show(next, { past: continues ? past : [...past.slice(1 - MOST_UNDO_STEPS), model], future: [], gesture });
}

/** Changes the model, and returns what the recipe returns. If the recipe throws, nothing changes. */
export function edit<T>(recipe: (draft: Model) => T, gesture?: string): T {
  const { model, opened } = useDocument.getState();
  let result: T | undefined;
  const next = produce(model, (draft) => void (result = recipe(draft)));
  if (next !== model) {
    lineage.set(next, opened);
    commit(next, gesture);
  }
  return result as T;
}

export function endGesture(): void {
  useDocument.setState({ gesture: undefined });
}

/** Opens another model. Undo brings the old one back. */
export function open(model: Model): void {
  lineage.set(model, ++openings);
  commit(model);
  useDocument.setState({ untouched: true });
}

/** Opens a model with no history behind it. */
export function start(model: Model, untouched = false): void {
  lineage.set(model, ++openings);
  show(model, { past: [], future: [], untouched });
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

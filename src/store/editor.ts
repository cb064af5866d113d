import { create } from 'zustand';
import type { NodeShape } from '../model/document/edits';
import type { Point } from '../model/document/model';
import type { Dropped } from '../model/kinds/common/editing';
import { useDocument } from './document';

export type Tool = 'select' | 'pan' | 'arc' | 'inhibitor' | 'note' | NodeShape;

/** What the user is in the middle of on the canvas. */
interface EditorState {
  tool: Tool;
  /** The selection was made by a click, so the toolbar stands beside it. Beside a new element it would be in the way of the next. */
  showsToolbar?: boolean;
  /** What is being carried over a drawing that arranges itself, and where the pointer is on the drawing. */
  carried?: { dropped: Dropped; at: Point };
  /** The element whose fields are open in place. */
  editing?: {
    id: string;
    /** The field that has the cursor first, and what has been typed into it already. */
    field?: string;
    typed?: string;
    /** The undo step that the edit joins: that of drawing the element. */
    gesture?: string;
  };
}

export const useEditor = create<EditorState>(() => ({ tool: 'select' }));

export function chooseTool(tool: Tool): void {
  useEditor.setState({ tool, carried: undefined });
}

export function editInPlace(editing: EditorState['editing']): void {
  useEditor.setState({ editing });
}

useDocument.subscribe(
  (state, previous) => state.opened !== previous.opened && useEditor.setState({ tool: 'select', editing: undefined }),
);

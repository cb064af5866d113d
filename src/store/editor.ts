import { create } from 'zustand';
import type { NodeShape } from '../model/document/edits';
import { useDocument } from './document';

export type Tool = 'select' | 'pan' | 'arc' | 'inhibitor' | 'note' | NodeShape;

/** What the user is in the middle of on the canvas. */
interface EditorState {
  tool: Tool;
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
  useEditor.setState({ tool });
}

export function editInPlace(editing: EditorState['editing']): void {
  useEditor.setState({ editing });
}

useDocument.subscribe(
  (state, previous) => state.opened !== previous.opened && useEditor.setState({ tool: 'select', editing: undefined }),
);

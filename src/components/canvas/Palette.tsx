import { useReactFlow } from '@xyflow/react';
import { useState, type PointerEvent, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { NodeShape } from '../../model/document/edits';
import type { KindName, Point } from '../../model/document/model';
import { select } from '../../store/document';
import { chooseTool, useEditor } from '../../store/editor';
import { followPointer } from '../controls/followPointer';
import { drawNode } from './drawing';
import { shapeOf, toolIn, toolsFor } from './tools';

/** The tools. A shape can be clicked and then put down, or dragged out; pointer events make that work by touch too. */
export function Palette({ kind }: { kind: KindName }): ReactNode {
  const flow = useReactFlow();
  const active = useEditor((editor) => editor.tool);
  const [carried, setCarried] = useState<Point & { shape: NodeShape | 'note' }>();

  function carry(shape: NodeShape | 'note', start: PointerEvent): void {
    followPointer({
      move({ clientX: x, clientY: y }) {
        if (Math.hypot(x - start.clientX, y - start.clientY) <= 8) return setCarried(undefined);
        setCarried({ shape, x, y });
        if (shape !== 'note')
          useEditor.setState({ carried: { dropped: { shape }, at: flow.screenToFlowPosition({ x, y }) } });
      },
      end(event) {
        useEditor.setState({ carried: undefined });
        setCarried(undefined);
        if (!event || !document.elementFromPoint(event.clientX, event.clientY)?.closest('.react-flow')) return;
        drawNode(shape, flow.screenToFlowPosition({ x: event.clientX, y: event.clientY }));
      },
    });
  }

  return (
    <div className="palette island" role="toolbar" aria-label="Tools" aria-orientation="vertical">
      {toolsFor(kind).map((tool) => {
        const shape = shapeOf(tool);
        const { label, caption, key, icon } = toolIn(kind, tool);
        return (
          <button
            key={tool}
            type="button"
            aria-label={label}
            title={`${label} (${key})`}
            aria-pressed={tool === active}
            onClick={({ detail }) => {
              // An arc would otherwise start from whatever happened to be selected. By keyboard that is wanted.
              if (detail > 0) select([]);
              chooseTool(tool);
            }}
            onPointerDown={shape && ((event) => carry(shape, event))}
          >
            {icon}
            <span>{caption}</span>
          </button>
        );
      })}
      {carried &&
        createPortal(
          <div className="carried" style={{ left: carried.x, top: carried.y }}>
            {toolIn(kind, carried.shape).icon}
          </div>,
          document.body,
        )}
    </div>
  );
}

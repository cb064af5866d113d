import { Background, ReactFlow, SelectionMode, useReactFlow, ViewportPortal } from '@xyflow/react';
import { useEffect, useMemo, useRef, useState, type MouseEvent, type ReactNode } from 'react';
import { describe, elementOf } from '../../model/document/elements';
import type { Arc, Model, Node, Point } from '../../model/document/model';
import { pointAt } from '../../model/drawing/geometry';
import type { Scene } from '../../model/drawing/scene';
import { select, useDocument } from '../../store/document';
import { editInPlace, useEditor } from '../../store/editor';
import { usePart, useResults } from '../../store/results';
import { useSettings } from '../../store/settings';
import { ArcLayer } from './ArcLayer';
import { drawNode } from './drawing';
import { InPlaceEditor } from './InPlaceEditor';
import { EDITING } from './kinds/registry';
import { NODE_TYPES, type DrawnNode } from './NodeView';
import { Palette } from './Palette';
import { sketchMarks, useArcGesture } from './useArcGesture';
import { useNodeDrag } from './useNodeDrag';
import { useScene } from './useScene';
import { attachCanvas, fitDrawing, ZOOM } from './viewport';
import { ZoomControls } from './ZoomControls';
import './canvas.css';

const CENTRED: [number, number] = [0.5, 0.5];
const MIDDLE_BUTTON = [1];
/** Only the shapes inside a node take the pointer, not the corners of its box. */
const NODE_STYLE = { pointerEvents: 'none' } as const;

function Editor({ model, scene }: { model: Model; scene: Scene }): ReactNode {
  const editing = useEditor((editor) => editor.editing);
  const element = editing && (elementOf(model, editing.id) as Node | Arc | undefined);
  if (!editing || !element) return null;
  const arc = scene.arcs.find(({ id }) => id === element.id);
  const at = arc ? pointAt(arc.curve, 0.5) : (element as Node).position;
  const fields = EDITING[model.kind].fields(element).filter(({ inPlace }) => inPlace);
  return (
    at && (
      <InPlaceEditor
        key={element.id}
        element={element}
        fields={fields}
        at={at}
        first={editing.field}
        typed={editing.typed}
        gesture={editing.gesture}
      />
    )
  );
}

export function Canvas(): ReactNode {
  const flow = useReactFlow();
  const model = useDocument((state) => state.model);
  const selection = useDocument((state) => state.selection);
  const opened = useDocument((state) => state.opened);
  const tool = useEditor((editor) => editor.tool);
  const problemList = useResults((results) => results.problems);
  const problems = useMemo(() => new Map(problemList.map(({ element, message }) => [element, message])), [problemList]);
  const { value: steady, stale } = usePart('steady');
  const showValues = useSettings((settings) => settings.showValues);
  const drag = useNodeDrag(model);
  const scene = useScene(drag.shown);
  const arcGesture = useArcGesture(scene);
  const sketch = arcGesture.sketch ?? drag.sketch;
  const { shapes, hint, legend } = EDITING[model.kind];

  const frame = useRef<HTMLDivElement>(null);
  const [ready, setReady] = useState(false);
  useEffect(() => attachCanvas(flow, frame.current as HTMLElement), [flow]);
  useEffect(() => void (ready && fitDrawing()), [ready, opened]);

  const aimedAt = sketch?.to;
  const nodes = useMemo(
    () =>
      scene.nodes.map(({ id, centre, outline, marks }): DrawnNode => {
        const size = { width: outline.width, height: outline.height };
        return {
          id,
          type: 'drawn',
          position: centre,
          ...size,
          measured: size,
          style: NODE_STYLE,
          selected: selection.has(id),
          ariaLabel: describe(model, elementOf(model, id) as Node),
          data: { outline, marks, problem: problems.get(id), aimedAt: id === aimedAt },
        };
      }),
    [scene, model, selection, problems, aimedAt],
  );

  const pointOf = (event: MouseEvent): Point => flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
  const dropArcs = (event: { shiftKey: boolean }): void => {
    if (!event.shiftKey)
      select([...useDocument.getState().selection].filter((id) => elementOf(model, id)?.type !== 'arc'));
  };

  return (
    <div ref={frame} className="canvas" data-tool={tool} onPointerDown={arcGesture.onPointerDown}>
      <ReactFlow<DrawnNode>
        aria-label="Drawing"
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        nodeOrigin={CENTRED}
        {...drag.handlers}
        onInit={() => setReady(true)}
        onNodeClick={dropArcs}
        onNodeDragStart={dropArcs}
        onSelectionStart={dropArcs}
        onNodeDoubleClick={(_, { id }) => editInPlace({ id })}
        onPaneClick={(event) => {
          const shape = shapes.find((candidate) => candidate === tool);
          // React Flow clears its selection after this handler, so the new node comes after that.
          if (shape) setTimeout(drawNode, 0, shape, pointOf(event));
          else select([]);
        }}
        onDoubleClick={(event) => {
          if ((event.target as Element).classList.contains('react-flow__pane'))
            drawNode(shapes[event.shiftKey ? 1 : 0] ?? shapes[0], pointOf(event));
        }}
        nodesDraggable={tool === 'select'}
        nodesConnectable={false}
        selectionOnDrag={tool === 'select'}
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode="Shift"
        deleteKeyCode={null}
        disableKeyboardA11y
        panOnDrag={tool === 'pan' || MIDDLE_BUTTON}
        panOnScroll
        zoomOnDoubleClick={false}
        minZoom={ZOOM.min}
        maxZoom={ZOOM.max}
      >
        <Background gap={20} size={1.2} color="var(--line)" bgColor="var(--canvas)" />
        <ViewportPortal>
          <ArcLayer
            scene={scene}
            nameOf={(id) => describe(model, elementOf(model, id) as Arc)}
            selection={selection}
            problems={problems}
            sketch={sketch && sketchMarks(scene, sketch)}
          />
        </ViewportPortal>
      </ReactFlow>
      <p className={model.nodes.length > 0 ? 'hint' : 'hint alone'}>
        <span>{hint}</span>
      </p>
      {showValues &&
        steady &&
        (stale || !steady.accurate ? (
          <p className="legend doubtful">
            {stale ? 'The pale numbers are out of date' : 'The pale numbers are not accurate'}
          </p>
        ) : (
          <p className="legend">{legend}</p>
        ))}
      <Palette kind={model.kind} />
      <ZoomControls />
      <Editor model={model} scene={scene} />
    </div>
  );
}

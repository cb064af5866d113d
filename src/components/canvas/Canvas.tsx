import { Background, ReactFlow, SelectionMode, useReactFlow, ViewportPortal } from '@xyflow/react';
import {
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
} from 'react';
import { formatNumber } from '../../model/base/numbers';
import { elementOf } from '../../model/document/elements';
import { isDiscrete, type Arc, type Model, type Node, type Note, type Point } from '../../model/document/model';
import { describeUntyped, untypedValues } from '../../model/document/untyped';
import type { Overlay } from '../../model/drawing/appearance';
import { partOf, withNodesAt } from '../../model/drawing/dragged';
import { pointAt } from '../../model/drawing/geometry';
import type { Scene } from '../../model/drawing/scene';
import { definitionOf } from '../../model/kinds/registry';
import { sceneOf, spacingOf } from '../../model/kinds/scene';
import { select, useDocument } from '../../store/document';
import { editInPlace, useEditor } from '../../store/editor';
import { useResults } from '../../store/results';
import { useScreen } from '../../store/screen';
import { prefetchedComponent } from '../controls/lazyComponent';
import { Aids } from './Aids';
import { ArcLayer } from './ArcLayer';
import { drawNode } from './drawing';
import { dragToZone } from './dropZones';
import { hintFor } from './hint';
import { InPlaceEditor } from './InPlaceEditor';
import { NODE_TYPES, type DrawnNode } from './NodeView';
import { useClassColours, useShownResults, useSimulatedMeans, type ShownResults } from './overlay';
import { Palette } from './Palette';
import { bending, dragToReshape, movingLabel } from './reshaping';
import { shapeOf } from './tools';
import { sketchMarks, useArcGesture } from './useArcGesture';
import { useFaultInjectionView } from './useFaultInjectionView';
import { useFlowNodes } from './useFlowNodes';
import { useGameView, withTokens } from './useGameView';
import { isLarge, useGradualScene } from './useGradualScene';
import { useNodeDrag } from './useNodeDrag';
import { useRewardCaptions } from './useRewardCaptions';
import { attachCanvas, fitDrawing, ZOOM } from './viewport';
import { ZoomControls } from './ZoomControls';
import './canvas.css';

const ArcEnds = prefetchedComponent(async () => (await import('./ArcEnds')).ArcEnds);
const DropZoneMarks = prefetchedComponent(async () => (await import('./DropZoneMarks')).DropZoneMarks);
const NoteEditor = prefetchedComponent(async () => (await import('./NoteEditor')).NoteEditor);
const SelectionToolbar = prefetchedComponent(async () => (await import('./SelectionToolbar')).SelectionToolbar);
const TimeSlider = prefetchedComponent(async () => (await import('./TimeSlider')).TimeSlider);

const CENTRED: [number, number] = [0.5, 0.5];
const MIDDLE_BUTTON = [1];
const NO_VALUES: Overlay = { values: new Map(), doubtful: false };

// React Flow draws every node again when one of these handlers changes, so they are made once.
function dropArcs({ shiftKey }: { shiftKey: boolean }): void {
  const { model, selection } = useDocument.getState();
  if (!shiftKey) select([...selection].filter((id) => elementOf(model, id)?.type !== 'arc'));
}
const showToolbar = (): void => useEditor.setState({ showsToolbar: true });
const editNode = (_: unknown, { id }: DrawnNode): void => editInPlace({ id });

function Editor({ model, scene }: { model: Model; scene: Scene }): ReactNode {
  const editing = useEditor((editor) => editor.editing);
  const element = editing && (elementOf(model, editing.id) as Node | Arc | Note | undefined);
  if (!editing || !element) return null;
  if (element.type === 'note') return <NoteEditor key={element.id} note={element} gesture={editing.gesture} />;
  const arc = scene.arcs.find(({ id }) => id === element.id);
  const at = arc ? pointAt(arc.curve, 0.5) : scene.nodes.find(({ id }) => id === element.id)?.centre;
  const fields = definitionOf(model)
    .editing.fields(element, model)
    .filter(({ inPlace }) => inPlace);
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

function Legend({
  shown: { doubtful, stale, time },
  steady,
  at = 'At',
}: {
  shown: ShownResults;
  steady: string;
  at?: string;
}): ReactNode {
  if (doubtful) return <p className="legend doubtful">The pale numbers are {stale ? 'out of date' : 'not accurate'}</p>;
  return <p className="legend">{time === undefined ? steady : `${at} time ${formatNumber(time)}`}</p>;
}

export function Canvas(): ReactNode {
  const flow = useReactFlow();
  const model = useDocument((state) => state.model);
  const selection = useDocument((state) => state.selection);
  const opened = useDocument((state) => state.opened);
  const tool = useEditor((editor) => editor.tool);
  const problemList = useResults((results) => results.problems);
  const editedId = useEditor((editor) => editor.editing?.id);
  const problems = useMemo(() => {
    const untyped = untypedValues(model).filter(({ element }) => element.id !== editedId);
    return new Map<string | undefined, string>([
      ...untyped.map(({ element, field }) => [element.id, describeUntyped(model, element, field)] as const),
      ...problemList.map(({ element, message }) => [element, message] as const),
    ]);
  }, [model, problemList, editedId]);
  const shown = useShownResults();
  const presenting = useScreen((screen) => screen.presenting);
  const drag = useNodeDrag(model);
  const game = useGameView(drag.shown);
  const colours = useClassColours();
  const injection = useFaultInjectionView();
  const times = useResults(({ view, parts: { curves } }) =>
    view === 'curves' && curves?.nodes.length ? curves.times : undefined,
  );
  const marking = useResults(({ view, parts, stale }) =>
    view === 'stateSpace' && !stale.includes('stateSpace') ? parts.stateSpace?.chosen?.tokens : undefined,
  );
  const simulated = useSimulatedMeans();
  const rewards = useRewardCaptions();
  const whole = useMemo(() => {
    if (game) return sceneOf(game.model, game.overlay);
    if (marking) return sceneOf(withTokens(drag.shown, marking));
    return sceneOf(drag.shown, injection?.overlay ?? { ...NO_VALUES, ...(colours ?? simulated ?? shown), rewards });
  }, [game, marking, drag.shown, injection, colours, simulated, shown, rewards]);
  const laidOut = useGradualScene(whole, opened);
  const scene = useMemo(
    () => (drag.moved ? withNodesAt(laidOut, model.arcs, drag.moved) : laidOut),
    [laidOut, model, drag.moved],
  );
  const movingIds = [...(drag.moved?.keys() ?? [])].join();
  const still = useMemo(() => partOf(laidOut, model.arcs, movingIds.split(','), 'still'), [laidOut, model, movingIds]);
  const arcGesture = useArcGesture(scene);
  const sketch = arcGesture.sketch ?? drag.sketch;
  const { shapes, legend, legendAt, dropping } = definitionOf(model).editing;

  const frame = useRef<HTMLDivElement>(null);
  const [ready, setReady] = useState(false);
  useEffect(() => attachCanvas(flow, frame.current as HTMLElement), [flow]);
  // A drawing that arranges itself moves as a whole when it grows or shrinks.
  const arranged = !spacingOf(model) && model.arcs.map(({ from, to }) => from + to).join();
  // Fitting lays the drawing out once more, which a large one does in a task of its own.
  const fit = useEffectEvent(() => (isLarge(whole) ? void setTimeout(fitDrawing) : fitDrawing()));
  useEffect(() => void (ready && fit()), [ready, opened, presenting, arranged, rewards]);
  // Going full screen takes a moment, a frame may be resized at any time, and a phone's sheet changes the room.
  const sheetIsOpen = useScreen((screen) => screen.sheet !== undefined);
  const drawingOnly = useScreen((screen) => screen.drawingOnly);
  useEffect(() => void fit(), [sheetIsOpen, drawingOnly]);
  useEffect(() => {
    if (!presenting) return;
    const observer = new ResizeObserver(fitDrawing);
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, [presenting]);

  const lit = useScreen((screen) => screen.pointed) ?? game?.lit;
  const nodes = useFlowNodes(model, scene, { selection, problems, aimedAt: sketch?.to, lit });

  const pointOf = (event: Pick<MouseEvent, 'clientX' | 'clientY'>): Point =>
    flow.screenToFlowPosition({ x: event.clientX, y: event.clientY });
  const onPointerDown = (event: PointerEvent): void => {
    if (presenting) return;
    const gripped = (event.target as Element).closest('.grip')?.closest<HTMLElement>('.react-flow__node')?.dataset.id;
    if (dropping && gripped && tool === 'select' && event.button === 0 && elementOf(model, gripped)?.type !== 'note')
      return dragToZone(gripped, event, pointOf);
    const part = (event.target as Element).closest<HTMLElement>('.arc[aria-label], .label');
    const id = part?.dataset.id;
    if (!id || tool !== 'select' || event.button !== 0) return arcGesture.onPointerDown(event);
    if (scene.wires) return;
    const label =
      part.matches('.label') &&
      [...scene.nodes, ...scene.arcs, ...scene.entries].find((figure) => figure.id === id && figure.label)?.label;
    const start = pointOf(event);
    dragToReshape(id, label ? movingLabel(id, label, start) : bending(id), start, pointOf);
  };

  return (
    <div
      ref={frame}
      className="canvas"
      data-tool={presenting ? 'pan' : tool}
      onPointerDown={onPointerDown}
      onPointerMove={(event) => {
        const shape = shapeOf(tool);
        if (dropping && shape && shape !== 'note')
          useEditor.setState({ carried: { dropped: { shape }, at: pointOf(event) } });
      }}
      onClickCapture={(event) => {
        if (game ?? injection) (game ?? injection)?.onClick(event);
        else if ((event.target as Element).closest('.react-flow__node, .arc, .label, .copy')) showToolbar();
      }}
      onDoubleClickCapture={(game ?? injection)?.onClick}
    >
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
        onSelectionEnd={showToolbar}
        onNodeDoubleClick={editNode}
        onPaneClick={(event) => {
          const shape = shapeOf(tool);
          // React Flow clears its selection after this handler, so the new node comes after that.
          if (shape) setTimeout(drawNode, 0, shape, pointOf(event));
          else select([]);
        }}
        onDoubleClick={(event) => {
          if (!presenting && (event.target as Element).classList.contains('react-flow__pane'))
            drawNode(shapes[event.shiftKey ? 1 : 0] ?? shapes[0], pointOf(event));
        }}
        nodesDraggable={tool === 'select' && !presenting}
        nodesConnectable={false}
        selectionOnDrag={tool === 'select' && !presenting}
        selectionMode={SelectionMode.Partial}
        selectionKeyCode={null}
        multiSelectionKeyCode="Shift"
        deleteKeyCode={null}
        disableKeyboardA11y
        panOnDrag={tool === 'pan' || presenting || MIDDLE_BUTTON}
        panOnScroll
        zoomOnDoubleClick={false}
        minZoom={ZOOM.min}
        maxZoom={ZOOM.max}
      >
        <Background gap={20} size={1.2} color="var(--line)" bgColor="var(--canvas)" />
        <ViewportPortal>
          <ArcLayer
            scene={still}
            model={model}
            selection={selection}
            problems={problems}
            lit={lit}
            journey={game?.journey}
          />
          {drag.moved && (
            <ArcLayer
              moving
              scene={partOf(scene, model.arcs, movingIds.split(','), 'moving')}
              model={model}
              selection={selection}
              problems={problems}
            />
          )}
          <Aids sketch={sketch && sketchMarks(scene, sketch)} guides={drag.guides} />
          {dropping && <DropZoneMarks model={model} scene={scene} />}
        </ViewportPortal>
      </ReactFlow>
      {model.nodes.length + model.notes.length === 0 && !presenting && <p className="first-hint">{hintFor(model)}</p>}
      {marking && <p className="legend">The chosen marking</p>}
      {simulated && <p className="legend">Long-run means, estimated by simulation</p>}
      {shown && !game && !injection && !colours && !marking && !simulated && (
        <Legend shown={shown} steady={legend} at={legendAt} />
      )}
      {shown && times && <TimeSlider times={times} symbol={isDiscrete(model) ? 'n' : 't'} />}
      <Palette kind={model.kind} />
      <ZoomControls />
      {!presenting && !game && !drag.isDragging && !sketch && selection.size > 0 && (
        <>
          <ArcEnds model={model} scene={scene} />
          <SelectionToolbar model={model} scene={scene} />
        </>
      )}
      <Editor model={model} scene={scene} />
    </div>
  );
}

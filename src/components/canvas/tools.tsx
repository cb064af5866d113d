import { Hand, MousePointer2, MoveRight, Type } from 'lucide-react';
import type { ReactNode } from 'react';
import type { NodeShape } from '../../model/document/edits';
import type { KindName } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import type { Tool } from '../../store/editor';

const glyph = (shape: ReactNode): ReactNode => (
  <svg width="18" height="18" viewBox="0 0 18 18" fill="none" stroke="currentColor" strokeWidth="1.5" aria-hidden>
    {shape}
  </svg>
);

interface ToolAppearance {
  label: string;
  caption: string;
  key: string;
  icon: ReactNode;
}

const TOOLS: Record<Tool, ToolAppearance> = {
  select: { label: 'Select', caption: 'Select', key: 'V', icon: <MousePointer2 size={17} aria-hidden /> },
  pan: { label: 'Pan', caption: 'Pan', key: 'H', icon: <Hand size={17} aria-hidden /> },
  state: { label: 'State', caption: 'State', key: 'S', icon: glyph(<circle cx="9" cy="9" r="7.5" />) },
  place: {
    label: 'Place',
    caption: 'Place',
    key: 'P',
    icon: glyph(
      <>
        <circle cx="9" cy="9" r="7.5" />
        <circle cx="9" cy="9" r="1.5" fill="currentColor" />
      </>,
    ),
  },
  timed: {
    label: 'Timed transition',
    caption: 'Timed',
    key: 'T',
    icon: glyph(<rect x="5.5" y="1.5" width="7" height="15" />),
  },
  immediate: {
    label: 'Immediate transition',
    caption: 'Immediate',
    key: 'I',
    icon: glyph(<rect x="8" y="1.5" width="2" height="15" fill="currentColor" />),
  },
  general: {
    label: 'General transition',
    caption: 'General',
    key: 'G',
    icon: glyph(<rect x="5.5" y="1.5" width="7" height="15" fill="currentColor" />),
  },
  component: {
    label: 'Component',
    caption: 'Part',
    key: 'C',
    icon: glyph(<rect x="1.5" y="4.5" width="15" height="9" />),
  },
  gate: { label: 'Gate', caption: 'Gate', key: 'G', icon: glyph(<path d="M2.5 16V8.5a6.5 6.5 0 0 1 13 0V16Z" />) },
  vertex: { label: 'Node', caption: 'Node', key: 'N', icon: glyph(<circle cx="9" cy="9" r="6" />) },
  station: {
    label: 'Station',
    caption: 'Station',
    key: 'S',
    icon: glyph(
      <>
        <path d="M0.5 5.5h9v7h-9M6 5.5v7" />
        <circle cx="13.5" cy="9" r="3.7" />
      </>,
    ),
  },
  arc: { label: 'Arc', caption: 'Arc', key: 'A', icon: <MoveRight size={18} aria-hidden /> },
  note: { label: 'Note', caption: 'Note', key: 'X', icon: <Type size={17} aria-hidden /> },
  inhibitor: {
    label: 'Inhibitor arc',
    caption: 'Inhibitor',
    key: 'N',
    icon: glyph(
      <>
        <path d="M1 9h10" />
        <circle cx="14" cy="9" r="3" />
      </>,
    ),
  },
};

/** The symbols that a kind can give a tool in place of the usual one. */
const SYMBOLS = {
  circle: TOOLS.state.icon,
  parallelBranches: glyph(<path d="M0.5 9h3M14.5 9h3M3.5 4h11v10h-11Z" />),
};

export function toolIn(kind: KindName, tool: Tool): ToolAppearance {
  const own = KINDS[kind].editing.tools?.[tool as NodeShape | 'arc'];
  if (!own) return TOOLS[tool];
  return { ...TOOLS[tool], label: own.caption, caption: own.caption, ...(own.symbol && { icon: SYMBOLS[own.symbol] }) };
}

export function toolsFor(kind: KindName): Tool[] {
  const { shapes, inhibitors } = KINDS[kind].editing;
  return ['select', 'pan', ...shapes, 'arc', ...(inhibitors ? ['inhibitor' as const] : []), 'note'];
}

/** What a tool puts down, if it is one that does. */
export function shapeOf(tool: Tool): NodeShape | 'note' | undefined {
  return tool === 'select' || tool === 'pan' || tool === 'arc' || tool === 'inhibitor' ? undefined : tool;
}

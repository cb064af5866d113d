/**
 * A model as the editor holds it. Every kind is nodes and arcs, so that editing and drawing need not know the kind.
 * Elements refer to each other by ids, which exist only in memory; files and expressions use names.
 */

export type KindName = 'ctmc' | 'dtmc' | 'net' | 'blocks' | 'faultTree' | 'graph' | 'queues';

/** An expression as the user typed it. Blank means the field's default. */
export type Quantity = string;

export interface Point {
  x: number;
  y: number;
}

export const plus = (a: Point, b: Point): Point => ({ x: a.x + b.x, y: a.y + b.y });

interface Named {
  id: string;
  name: string;
  /** Its fields that still hold the value which the editor filled in. */
  untyped?: string[];
}

interface Labelled extends Named {
  /** From the middle of the element to that of its label. Without it the drawing chooses. */
  labelOffset?: Point;
}

interface Placed extends Labelled {
  position?: Point;
}

export interface State extends Placed {
  type: 'state';
  initial: Quantity;
}

export interface Place extends Placed {
  type: 'place';
  tokens: Quantity;
  capacity: Quantity;
}

export type Timing = 'timed' | 'immediate' | 'general';

export interface Transition extends Placed {
  type: 'transition';
  timing: Timing;
  rate: Quantity;
  /** In place of the rate, in discrete time. */
  probability: Quantity;
  /** Of a general transition, as `uniform(1, 3)`. */
  delay: Quantity;
  /** Its clock keeps what it has run while it is disabled. */
  resumes?: true;
  servers: Quantity;
  weight: Quantity;
  priority: Quantity;
  guard: Quantity;
  /** In degrees from upright. Without it the transition stands across its arcs. */
  rotation?: 0 | 90;
}

export const TIMING_FIELDS = ['rate', 'probability', 'servers', 'weight', 'priority', 'delay'] as const;
export type TimingField = (typeof TIMING_FIELDS)[number];

export const FAILURE_FIELDS = ['failureProbability', 'failureRate', 'repairRate', 'lifetime'] as const;
/** How a component or a link fails: with a probability, at a rate and perhaps with repair, or after a lifetime. */
export type Failing = Record<(typeof FAILURE_FIELDS)[number], Quantity>;

export interface Component extends Placed, Failing {
  type: 'component';
  /** The rate at which it fails while a standby gate keeps it idle. */
  idleRate: Quantity;
  /** It counts as this many identical inputs of each gate that it feeds. */
  copies: Quantity;
}

export const GATE_RULES = {
  blocks: ['series', 'parallel', 'kOfN', 'standby'],
  faultTree: ['or', 'and', 'kOfN', 'not', 'xor', 'inhibit', 'pand', 'standby'],
} as const;
export type GateRule = (typeof GATE_RULES)[keyof typeof GATE_RULES][number];

/** Its inputs are the arcs that enter it, in their order. */
export interface Gate extends Placed {
  type: 'gate';
  rule: GateRule;
  k: Quantity;
  /** The probability that a changeover of a standby gate succeeds. */
  coverage: Quantity;
}

export interface Vertex extends Placed {
  type: 'vertex';
}

export const STATION_FIELDS = [
  'rate',
  'service',
  'servers',
  'capacity',
  'arrivalRate',
  'interarrival',
  'jobs',
] as const;

/** The values of a list with one for each class. A semicolon in a quoted name parts nothing. */
export const partsByClass = (text: string): string[] =>
  Array.from(`${text};`.matchAll(/((?:"(?:[^"\\]|\\.)*"|[^;])*);/g), ([, part]) => part);

/** Whether a field holds a distribution, such as `uniform(1, 3)`. */
export const holdsDelay = (field: string): boolean => /^(delay|lifetime|service|interarrival)$/.test(field);

/** Its rates, delays and jobs may list a value for each class, parted by semicolons. */
export interface Station extends Placed, Record<(typeof STATION_FIELDS)[number], Quantity> {
  type: 'station';
  /** Without it, first come, first served. */
  discipline?: 'ps' | 'lcfs';
  /** What happens to a job that is routed here while it is full. Without it, the job repeats its service. */
  whenFull?: 'lose' | 'block';
}

export type Node = State | Place | Transition | Component | Gate | Vertex | Station;

/** Only the links of a reliability graph can fail. */
export interface Arc extends Labelled, Partial<Failing> {
  type: 'arc';
  from: string;
  to: string;
  /** A rate, a probability or a multiplicity, by the kind of model. */
  value: Quantity;
  inhibitor?: boolean;
  /** A link that can be used only from its start to its end. */
  directed?: true;
  /** The class that a job has after this route. Without it, the job keeps its class. */
  becomes?: string;
  /**
   * How far the middle lies to the left of the straight line or, for a self-loop, the degrees clockwise from the right
   * at which it points. Without it the drawing chooses.
   */
  bend?: number;
  /** The corners of an arc in a net, each from the point midway between its ends. They take the place of `bend`. */
  via?: Point[];
}

/** Free text on the canvas, with no meaning for the results. */
export interface Note extends Named {
  type: 'note';
  text: string;
  position: Point;
}

export interface Parameter extends Named {
  type: 'parameter';
  value: Quantity;
}

/** The sum of an expression and a table. */
export interface Reward extends Named {
  type: 'reward';
  value: Quantity;
  /** By element id: earned per unit of time in a state or by a token, or per firing of an arc or transition. */
  amounts: Record<string, Quantity>;
}

export interface Measure extends Named {
  type: 'measure';
  value: Quantity;
}

/** What the dependability view needs to be told. Every model has one, perhaps all blank. */
export interface Dependability extends Named {
  type: 'dependability';
  /** Conditions on the state. */
  up: Quantity;
  unsafe: Quantity;
  /** A reward, and the level that it should reach. */
  performance: Quantity;
  level: Quantity;
  /** The mission time. */
  time: Quantity;
}

export interface SweepAxis {
  /** The id of a parameter. */
  parameter: string;
  /** As `1:10`, `0:1:0.05`, `0.001:1:log` or `1, 2, 5`. */
  values: string;
}

/** Measures against a parameter, with a curve for each value of a second one, if there is one. */
export interface Sweep {
  id: string;
  axes: SweepAxis[];
  /** By id. */
  measures: string[];
  heatMap: boolean;
}

export type Element = Node | Arc | Note | Parameter | Reward | Measure | Dependability;

export interface Model {
  kind: KindName;
  /** A net that moves in steps. */
  time?: 'discrete';
  /** How this model departs from the one that it stands for. It goes with every result. */
  approximation?: string;
  /** By id: the top of a block diagram or a fault tree, and the ends of a reliability graph. */
  top?: string;
  source?: string;
  sink?: string;
  /** The classes of jobs in a queueing network, if it has several. */
  classes?: string[];
  title: string;
  description: string;
  timeUnit: string;
  nodes: Node[];
  arcs: Arc[];
  notes: Note[];
  parameters: Parameter[];
  rewards: Reward[];
  measures: Measure[];
  dependability: Dependability;
  sweeps: Sweep[];
}

export function emptyModel(kind: KindName): Model {
  return {
    kind,
    title: '',
    description: '',
    timeUnit: '',
    nodes: [],
    arcs: [],
    notes: [],
    parameters: [],
    rewards: [],
    measures: [],
    sweeps: [],
    dependability: {
      type: 'dependability',
      id: 'dependability',
      name: '',
      up: '',
      unsafe: '',
      performance: '',
      level: '',
      time: '',
    },
  };
}

/** The few facts about a kind on which the meaning of its expressions depends. All else is in its KindDefinition. */
export interface KindTraits {
  /** What the value of an arc is, if arcs have one. */
  arcValue?: 'rate' | 'probability' | 'multiplicity';
  /** What the nodes that `in(…)` or `#name` can name are called. */
  occupiedNode: 'state' | 'place' | 'component' | 'station';
  /** It always moves in steps, and the arcs that leave a state are a probability distribution. */
  hasStochasticRows?: true;
  /** It has the reward `up`, which is 1 while the system works. */
  hasBuiltInUp?: true;
  /** A field can list a value for each class of jobs. */
  hasJobClasses?: true;
}

const TRAITS: Record<KindName, KindTraits> = {
  ctmc: { arcValue: 'rate', occupiedNode: 'state' },
  dtmc: { arcValue: 'probability', occupiedNode: 'state', hasStochasticRows: true },
  net: { arcValue: 'multiplicity', occupiedNode: 'place' },
  blocks: { occupiedNode: 'component', hasBuiltInUp: true },
  faultTree: { occupiedNode: 'component', hasBuiltInUp: true },
  graph: { occupiedNode: 'component', hasBuiltInUp: true },
  queues: { arcValue: 'probability', occupiedNode: 'station', hasJobClasses: true },
};

export const traitsOf = ({ kind }: Pick<Model, 'kind'>): KindTraits => TRAITS[kind];
export const hasBuiltInUp = (model: Model): boolean => traitsOf(model).hasBuiltInUp ?? false;
export const isDiscrete = (model: Model): boolean => traitsOf(model).hasStochasticRows ?? model.time === 'discrete';

export function hasGeneralDelays({ nodes, arcs }: Model): boolean {
  return [...nodes, ...arcs].some(
    (each) =>
      (each.type === 'transition' && each.timing === 'general') ||
      ('lifetime' in each && each.lifetime) ||
      (each.type === 'station' && (each.service || each.interarrival)),
  );
}

/** The fields that count for a transition, beside its guard. The first says how fast or how likely it is. */
export function timingFields(model: Pick<Model, 'time'>, timing: Timing): TimingField[] {
  if (timing === 'timed') return [model.time === 'discrete' ? 'probability' : 'rate', 'servers'];
  return timing === 'immediate' ? ['weight', 'priority'] : ['delay'];
}

export function isBlank(quantity: Quantity): boolean {
  return quantity.trim() === '';
}

export function nodesOfType<T extends Node['type']>(model: Model, type: T): Extract<Node, { type: T }>[] {
  return model.nodes.filter((node): node is Extract<Node, { type: T }> => node.type === type);
}

/** The nodes that a model can be in or have tokens in: its states, places, components or stations. */
export function occupiedNodes(model: Model): Node[] {
  return model.nodes.filter(({ type }) => type !== 'transition' && type !== 'gate' && type !== 'vertex');
}

/** All that can be moved about the canvas. */
export function movables({ nodes, notes }: Model): (Node | Note)[] {
  return [...nodes, ...notes];
}

export function allElements(model: Model): Element[] {
  return [
    ...movables(model),
    ...model.arcs,
    ...model.parameters,
    ...model.rewards,
    ...model.measures,
    model.dependability,
  ];
}

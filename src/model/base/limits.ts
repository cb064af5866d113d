/** Sizes past which input is refused. docs/model-file.md lists them for users. */
export const LIMITS = {
  fileBytes: 20_000_000,
  /** For our own model files. The longest string in a browser has about 530 million characters. */
  modelFileBytes: 500_000_000,
  expressionLength: 100_000,
  expressionDepth: 100,
  tokens: 1_000_000_000,
  /** The default cap on states, vanishing markings included. Users can change both. */
  statesInBrowser: 3_000_000,
  statesOnCommandLine: 20_000_000,
  /** The most that the cap can be raised to: arcs are counted in 32 bits. */
  states: 200_000_000,
  /** Absorption is worked out from every start in a chain of up to this many states. */
  startStates: 100,
  /** A full matrix on screen, of rates or of passage times. */
  matrixStates: 25,
  /** A table lists at most this many states, the most probable. */
  listedStates: 100_000,
  /** A net that must be exported state by state has at most this many. */
  exportedStates: 100_000,
  /** A model that is opened as a chain to edit has at most this many. */
  convertedStates: 2_000,
  /** For exact values, for formulas, and for the working on screen. Vanishing markings do not count. */
  exactStates: 500,
  symbolicStates: 100,
  workedStates: 30,
  /** The states of one communicating class, for a closed form in time. */
  closedFormClass: 32,
  exactMarkings: 5_000,
  exactSteps: 2_000,
  exactBits: 100_000,
  symbols: 8,
  formulaTerms: 3_000,
  /** In products of small numbers, for one measure: a few seconds. */
  algebraWork: 5e7,
  scriptStates: 500,
  /** A simulation takes more immediate firings in a row than this for a timeless trap. */
  firingsInAnInstant: 3_000_000,
  /** For the phase-type expansion of one delay. */
  stages: 1_000,
  /** Of one arc. */
  corners: 50,
  xmlDepth: 100,
  /** A chain that is read from another tool's file. */
  importedStates: 200_000,
  /** A matrix that is written with its zeros. */
  denseStates: 2_000,
  /** For a SHARPE script: the turns of a loop times those of the loops around it, and all the steps of its expressions. */
  scriptTurns: 200_000,
  scriptSteps: 20_000_000,
  /** Of a block diagram, a fault tree or a graph: its elements, and the nodes of its decision diagram. */
  reliabilityElements: 3_000,
  copies: 1_000,
  decisionNodes: 3_000_000,
  sweepPoints: 10_000,
  /** A model with more elements than these is solved but not drawn. */
  drawnNodes: 1_000,
  drawnArcs: 5_000,
} as const;

/** The numbers of the drawing and of the tables, as fractions or formulas. */
import { ClosedForm } from '../algebra/closedForm';
import { dot, type Vector } from '../algebra/linear';
import { PLAIN, printRatio } from '../algebra/print';
import type { Ratio } from '../algebra/ratio';
import { AlgebraError } from '../algebra/ring';
import { LIMITS } from '../base/limits';
import { ModelError } from '../base/problem';
import { EXACT_ANSWERS } from '../exact/calls';
import { presentValue } from '../exact/presentValue';
import { ExactSolver } from '../exact/solver';
import { EXACT_KEYS, type ExactEntry } from '../exact/tableKeys';
import { parse } from '../expression/parse';
import { spell } from '../expression/tokenize';
import { membersOf } from '../solvers/core/classes';
import { shownMeasures } from '../unbounded/longRunReport';
import { exactModelOf } from './exact';
import type { Session } from './session';

export type ExactTable = 'longRun' | 'passageTimes' | 'absorption' | 'structure';

/** A key, and what works out its value. */
type Question = [key: string, solve: () => Ratio | undefined];

const ratioOf = (session: Session, solver: ExactSolver, text: string): Ratio | undefined =>
  solver.solve(parse(session.markovModel().text(text))).ratio;

function* longRun(session: Session, solver: ExactSolver): Generator<Question> {
  const { model } = session;
  const solve = (text: string): Ratio | undefined => ratioOf(session, solver, text);
  for (const { id, name } of model.rewards) yield [EXACT_KEYS.element(id), () => solve(`steady(${spell(name)})`)];
  const unbounded = session.unbounded();
  const shown = unbounded ? shownMeasures(unbounded) : session.specializedSolver()?.shown().measures;
  for (const [id, text] of shown ?? []) yield [EXACT_KEYS.element(id), () => solve(text)];
  if (shown) return;

  const { chain, jumps } = solver.space;
  const forms = { state: 'in(%)', place: '#%', transition: 'rate(%)' } as Record<string, string>;
  for (const { id, name, type } of model.nodes)
    yield [EXACT_KEYS.element(id), () => solve(`steady(${forms[type].replace('%', () => spell(name))})`)];
  const only = (state: number, amount: Ratio): Ratio[] =>
    chain.rows.map((_, i) => (i === state ? amount : chain.whole(0)));
  for (const state of chain.rows.keys())
    yield [EXACT_KEYS.probability(state), () => chain.steady(only(state, chain.whole(1)))];
  // In a drawn chain each jump is an arc of its own, whose throughput is a row of the table.
  for (const [from, out] of solver.model.space.graph ? [] : jumps.entries())
    for (const { element, value } of out) yield [EXACT_KEYS.element(element), () => chain.steady(only(from, value))];
}

function* passageTimes(_: Session, solver: ExactSolver): Generator<Question> {
  const { chain } = solver.space;
  const states = [...chain.rows.keys()];
  const meanTime = (start: Ratio[], to: number): Ratio | undefined => {
    const condition = (): boolean[] => states.map((state) => state === to);
    return EXACT_ANSWERS.timeTo({ chain: chain.startingIn(start), condition, reward: () => [], numbers: [] }).ratio;
  };
  /** A return takes one stay, and then the way back from where the chain has jumped to. */
  const returnTime = (state: number): Ratio | undefined => {
    const exitRate = chain.exits[state];
    if (exitRate.isZero) return undefined;
    const next = states.map((to) => chain.rows[state].get(to)?.over(exitRate) ?? chain.whole(0));
    const back = meanTime(next, state);
    // In a DTMC, staying put for a step is a return.
    return (
      back && (chain.discrete ? chain.whole(1).plus(exitRate.times(back)) : chain.whole(1).over(exitRate).plus(back))
    );
  };
  for (const from of states) {
    const start = states.map((state) => chain.whole(state === from));
    for (const to of states)
      yield [EXACT_KEYS.passageTime(from, to), () => (from === to ? returnTime(from) : meanTime(start, to))];
  }
}

function* absorption(_: Session, solver: ExactSolver): Generator<Question> {
  const { chain } = solver.space;
  const { classOf } = chain.shape.classes();
  for (const members of chain.closedClasses())
    yield [EXACT_KEYS.absorbedIn(classOf[members[0]]), () => chain.endsIn(members)];
  const timeIn = (state: number): Ratio =>
    dot(
      chain.timeIn(),
      chain.rows.map((_, i) => chain.whole(i === state)),
    );
  for (const state of chain.rows.keys()) {
    yield [EXACT_KEYS.timeIn(state), () => timeIn(state)];
    yield [EXACT_KEYS.visitsTo(state), () => timeIn(state).times(chain.exits[state])];
  }
  const closed = [...new Set(classOf)].filter((c) => c >= 0);
  for (const state of chain.size <= LIMITS.startStates ? chain.rows.keys() : []) {
    if (classOf[state] >= 0) continue;
    const started = chain.startingIn(chain.rows.map((_, i) => chain.whole(i === state)));
    yield [
      EXACT_KEYS.fromState(state),
      () =>
        dot(
          started.timeIn(),
          chain.rows.map(() => chain.whole(1)),
        ),
    ];
    for (const c of closed)
      yield [EXACT_KEYS.fromState(state, c), () => started.endsIn([...membersOf(chain.shape.classes(), c)])];
  }
}

function* structure(_: Session, solver: ExactSolver): Generator<Question> {
  const { chain } = solver.space;
  const classes = chain.shape.classes();
  for (const state of classes.count > 1 ? classes.members : []) {
    const stationary = (): Vector => chain.stationary([...membersOf(classes, classes.classOf[state])]);
    yield [
      EXACT_KEYS.withinClass(state),
      () =>
        dot(
          stationary(),
          chain.rows.map((_, i) => chain.whole(i === state)),
        ),
    ];
  }
}

const TABLES = { longRun, passageTimes, absorption, structure };

/**
 * Gives all the entries so far after each one. An entry that is infinite, irrational or too costly is left out.
 * @param measures are the expressions behind the cells of any other table.
 */
export function* exactTables(
  session: Session,
  tables: ExactTable[],
  symbols: string[],
  measures: string[] = [],
): Generator<Map<string, ExactEntry>> {
  const solver = new ExactSolver(exactModelOf(session), { symbols });
  const entries = new Map<string, ExactEntry>();
  const unlessRefused = <T>(step: () => T): T | undefined => {
    try {
      solver.exact.ring.refresh();
      return step();
    } catch (error) {
      if (error instanceof AlgebraError || error instanceof ModelError) return undefined;
      throw error;
    }
  };
  function* questions(): Generator<Question> {
    for (const text of measures) yield [EXACT_KEYS.measure(text), () => ratioOf(session, solver, text)];
    for (const table of tables) if (table === 'longRun' || !session.unbounded()) yield* TABLES[table](session, solver);
  }
  for (const [key, solve] of unlessRefused(() => session.unbounded() ?? solver.space) ? questions() : []) {
    const entry = unlessRefused(() => {
      const ratio = solve();
      return (
        ratio && { text: printRatio(ratio, PLAIN), value: presentValue(ClosedForm.of(ratio), session.scope).value }
      );
    });
    if (entry) yield entries.set(key, entry);
  }
  yield entries;
}

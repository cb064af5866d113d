/**
 * The Markov renewal equation V(t) = E(t) + ∫ dK(u) V(t − u) of an MRGP (Choi, Kulkarni and Trivedi, 1994), solved on a
 * grid of time. The discretisation is our own.
 *
 * Exponential jumps are followed exactly, however fast they are. Only the starts and ends of clocks are smoothed, to a
 * linear density over each cell with the right mass and mean, so the error falls with the square of the step. Firings
 * at a fixed time stay exact where they fall on the grid.
 */
import { EPSILON } from '../core/solution';
import { largest, MatrixBuilder, rowSums, type SparseMatrix } from '../core/sparse';
import { FiringSchedule } from './firingSchedule';
import { MatrixExponential, type Charge } from './matrixExponential';
import { addProduct, type Mrgp } from './process';
import type { SubordinatedChain } from './subordinatedChain';

/** Where a process is at some time, and for each state its time and its clock's firings so far. */
export interface Snapshot {
  distribution: Float64Array;
  time: Float64Array;
  firings: Float64Array;
}

/**
 * Within a cell, one linear system follows these, each with an entry for every state: the probability under a clock
 * from before the cell and under a newer one; the age of the newer ones; the time that both kinds have spent; and what
 * firings bring in, which is linear in time.
 */
const [OLD, NEW, AGE, OLD_TIME, NEW_TIME, INFLOW, SLOPE, BLOCKS] = [0, 1, 2, 3, 4, 5, 6, 7];

/** Advances the process one cell at a time. */
export class Grid {
  cell = 0;
  /** At the start of the cell. */
  readonly now: Snapshot;
  /** The time and the firings within the last cell. Atoms are counted apart, as the mass that fired at its end. */
  readonly last: Omit<Snapshot, 'distribution'> & { atoms: number };
  /** The relative error that rounding may have reached by the end. */
  readonly noise: number;
  private readonly size: number;
  private readonly schedule: FiringSchedule[];
  private readonly rateWithinCell: Float64Array;
  private readonly flowFor: (share: number) => MatrixExponential;
  private readonly whole: MatrixExponential;
  private readonly x: Float64Array;
  private readonly blocks: Float64Array[];
  private readonly early: Float64Array;
  private readonly late: Float64Array;
  private readonly atom: Float64Array;

  constructor(
    private readonly process: Mrgp,
    subordinatedChains: SubordinatedChain[],
    private readonly step: number,
    cells: number,
    private readonly charge: Charge,
  ) {
    const size = (this.size = process.initial.length);
    const vector = (): Float64Array => new Float64Array(size);
    this.schedule = subordinatedChains.map((subordinated) => new FiringSchedule(subordinated, step, cells, charge));
    [this.rateWithinCell, this.early, this.late, this.atom] = [vector(), vector(), vector(), vector()];
    for (const { subordinated, rateWithinCell } of this.schedule)
      for (const state of subordinated.members) this.rateWithinCell[state] = rateWithinCell;
    const { gains, losses } = this.system();
    this.flowFor = (share) => new MatrixExponential(gains, losses, share, charge);
    this.whole = this.flowFor(1);
    this.noise = 16 * EPSILON * cells * (1 + largest(losses));
    this.x = new Float64Array(BLOCKS * size);
    this.blocks = Array.from({ length: BLOCKS }, (_, block) => this.x.subarray(block * size, (block + 1) * size));
    this.now = { distribution: vector(), time: vector(), firings: vector() };
    this.last = { time: vector(), firings: vector(), atoms: 0 };
    this.enter(process.initial);
    this.takeDue();
  }

  /** The process after a share of the present cell. */
  after(share: number): Snapshot {
    if (share === 0) return this.now;
    const { now, early, late, step, blocks } = this;
    this.load();
    this.flowFor(share).apply(this.x);
    const fired = early.map((mass, i) => mass * share * (4 - 3 * share) + late[i] * share * (3 * share - 2));
    // The integral of what was taken out too soon.
    const owed = (i: number): number => share * (1 - share) * (early[i] * (1 - share) + late[i] * share);
    return {
      distribution: fired.map((mass, i) => blocks[OLD][i] + blocks[NEW][i] + early[i] - mass),
      time: now.time.map((time, i) => time + step * (blocks[OLD_TIME][i] + blocks[NEW_TIME][i] + owed(i))),
      firings: now.firings.map((count, i) => count + fired[i] + step * this.rateWithinCell[i] * blocks[NEW_TIME][i]),
    };
  }

  advance(): void {
    const { now, last, early, late, atom, step, blocks, size } = this;
    this.charge(200 + 20 * size);
    this.load();
    this.whole.apply(this.x);
    last.atoms = 0;
    for (let i = 0; i < size; i++) {
      now.distribution[i] = this.less(blocks[OLD][i], late[i] + atom[i]) + blocks[NEW][i];
      now.time[i] += last.time[i] = step * (blocks[OLD_TIME][i] + blocks[NEW_TIME][i]);
      last.firings[i] = early[i] + late[i] + step * this.rateWithinCell[i] * blocks[NEW_TIME][i];
      now.firings[i] += last.firings[i] + atom[i];
      last.atoms += atom[i];
    }
    this.cell++;
    for (const schedule of this.schedule) {
      const { members } = schedule.subordinated;
      const [older, newer] = [new Float64Array(members.length), new Float64Array(members.length)];
      for (let i = 0; i < members.length; i++)
        newer[i] = blocks[NEW][members[i]] - (older[i] = blocks[AGE][members[i]]);
      schedule.add(this.cell, older, newer);
    }
    if (last.atoms > 0) this.enter(addProduct(new Float64Array(size), atom, this.process.firing));
    this.takeDue();
  }

  /** A state that is emptied holds nothing, and not what rounding leaves. */
  private less(held: number, taken: number): number {
    return Math.abs(held - taken) <= this.noise * Math.abs(taken) ? 0 : held - taken;
  }

  private enter(atom: Float64Array): void {
    atom.forEach((mass, i) => (this.now.distribution[i] += mass));
    for (const schedule of this.schedule)
      schedule.addAtom(
        this.cell,
        Float64Array.from(schedule.subordinated.members, (state) => atom[state]),
      );
  }

  private takeDue(): void {
    for (const schedule of this.schedule) {
      const due = schedule.take(this.cell);
      const { members } = schedule.subordinated;
      for (let i = 0; i < members.length; i++) {
        this.early[members[i]] = due?.early[i] ?? 0;
        this.late[members[i]] = due?.late[i] ?? 0;
        this.atom[members[i]] = due?.atom?.[i] ?? 0;
      }
    }
  }

  private load(): void {
    const { early, late, blocks } = this;
    const { rowStart, columns, values } = this.process.firing;
    this.x.fill(0);
    for (let i = 0; i < this.size; i++) {
      blocks[OLD][i] = this.less(this.now.distribution[i], early[i]);
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) {
        blocks[INFLOW][columns[e]] += values[e] * (4 * early[i] - 2 * late[i]);
        blocks[SLOPE][columns[e]] += values[e] * 6 * (late[i] - early[i]);
      }
    }
  }

  /** The system of one cell, whose length is the unit of time. */
  private system(): { gains: SparseMatrix; losses: Float64Array } {
    const { size, step, rateWithinCell } = this;
    const { running, restarting, firing } = this.process;
    const [goingOn, stopping] = [rowSums(running), rowSums(restarting)];
    const builder = new MatrixBuilder(BLOCKS * size);
    const losses = new Float64Array(BLOCKS * size);
    for (let block = 0; block < BLOCKS; block++) {
      for (let i = 0; i < size; i++) {
        const lead = ({ rowStart, columns, values }: SparseMatrix, to: number, factor = step): void => {
          for (let e = rowStart[i]; e < rowStart[i + 1]; e++) builder.add(to * size + columns[e], factor * values[e]);
        };
        const feed = (to: number): void => builder.add(to * size + i, 1);
        if (block <= AGE) {
          lead(running, block);
          losses[block * size + i] = step * (goingOn[i] + stopping[i] + (block === OLD ? 0 : rateWithinCell[i]));
        }
        if (block <= NEW) {
          lead(restarting, NEW);
          feed(block === OLD ? OLD_TIME : NEW_TIME);
        }
        if (block === NEW) {
          lead(firing, NEW, step * rateWithinCell[i]);
          feed(AGE);
        }
        if (block >= INFLOW) feed(block === INFLOW ? NEW : INFLOW);
        builder.endRow();
      }
    }
    return { gains: builder.build(), losses };
  }
}

/** A change from one cell to the next that is this many times the one before is taken for a jump. */
const JUMP_FACTOR = 4;

/**
 * A rate at a share of a cell, from its means over the cell before (if there is one), the cell and the next. It lies on
 * the line through the last two, so that it is right just after a jump, unless the rate jumps at the end of the cell.
 * `jump` is the size of a jump that these cells show, and 0 where the rate is smooth.
 */
export function rateInCell(means: number[], share: number): { value: number; jump: number } {
  const [next, own, before = own] = means.toReversed();
  const [ahead, behind] = [next - own, own - before];
  const jumpsAhead = means.length > 2 && Math.abs(ahead) > JUMP_FACTOR * Math.abs(behind);
  const isSmooth = means.length < 3 || Math.abs(ahead - behind) <= Math.abs(ahead + behind) / JUMP_FACTOR;
  return {
    value: own + (share - 0.5) * (jumpsAhead ? behind : ahead),
    jump: isSmooth ? 0 : Math.abs(ahead) + Math.abs(behind),
  };
}

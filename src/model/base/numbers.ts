function withDigits(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size < 1e-4 || size >= 1e9 ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** So many significant digits, and more where these would round a probability up to 1. */
export function formatDigits(value: number, digits: number): string {
  if (value === 0) return '0';
  if (Number.isNaN(value)) return 'undefined';
  if (!Number.isFinite(value)) return value > 0 ? '∞' : '-∞';
  if (Number.isInteger(value) && Math.abs(value) < 1e9) return String(value);
  if (value < 1 && value > 1 - 10 ** (1 - digits)) {
    const nines = Math.floor(-Math.log10(1 - value));
    return nines >= 14 ? '≈ 1' : withDigits(value, Math.min(15, nines + 2));
  }
  // The digits before the point are all kept, since 12350 for 12345.6 would look exact.
  const whole = Math.abs(value) < 1e6 ? String(Math.trunc(Math.abs(value))).length : 0;
  return withDigits(value, Math.max(digits, whole));
}

export const formatNumber = (value: number): string => formatDigits(value, 6);

/** Leaves out those of the wanted digits that an error makes meaningless, and keeps at least three. */
export function formatWithin(value: number, error: number, wanted = 6): string {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error));
  const rounded = digits < wanted ? withDigits(value, Math.max(3, digits)) : undefined;
  return rounded === undefined || value === 0 || rounded === '1' ? formatDigits(value, wanted) : rounded;
}

/** A number as a message or a fix gives it: exact but for the noise of binary arithmetic. */
export function plainNumber(value: number): string {
  return Number.isFinite(value) && value !== 0 ? withDigits(value, 12) : formatNumber(value);
}

export function formatCount(count: number): string {
  // Not toLocaleString, whose first call takes a tenth of the command line's start-up.
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 state", "58,400 states". */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** An estimate, or an end of its interval, to the second digit of that interval's half-width. */
export function formatEstimate(value: number, { low, high }: { low: number; high: number }): string {
  const decade = (x: number): number => Math.floor(Math.log10(Math.abs(x)));
  const digits = decade(value) - decade((high - low) / 2) + 2;
  return Number.isFinite(digits) ? withDigits(value, Math.min(12, Math.max(2, digits))) : formatNumber(value);
}

/** An error estimate, rounded up to one digit. */
export function formatError(error: number): string {
  if (error === 0 || !Number.isFinite(error)) return formatNumber(error);
  const [digits, exponent] = error.toExponential(3).split('e');
  return withDigits(Number(`${Math.ceil(Number(digits))}e${exponent}`), 1);
}

/** The largest of 1, 2, 2.5 and 5 times a power of ten that is at most `size`. A `whole` step is at least 1. */
export function roundStep(size: number, whole: boolean): number {
  const unit = 10 ** Math.floor(Math.log10(size) + 1e-12);
  const steps = [5, 2.5, 2, 1].map((digits) => Number((digits * unit).toPrecision(2)));
  return steps.find((step) => step <= size * (1 + 1e-9) && (!whole || Number.isInteger(step))) ?? 1;
}

/** The next round number, for the end of an axis. */
export function roundUp(value: number): number {
  const unit = 10 ** Math.floor(Math.log10(value));
  const digits = [1, 1.5, 2, 3, 4, 5, 6, 8, 10].find((step) => step * unit >= value * (1 - 1e-9)) ?? 10;
  return Number((digits * unit).toPrecision(2));
}

/** A number for a field of a model: all its digits, but for the noise of binary arithmetic. */
export const decimal = (value: number): string => String(Number(value.toPrecision(15)));

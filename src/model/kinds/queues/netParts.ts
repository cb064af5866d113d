/** The parts that the equivalent net is made of: a line that keeps its order, and a delay. */
import { bracketed } from '../../expression/conditions';
import { spell } from '../../expression/tokenize';
import type { NetBuilder } from '../net/netBuilder';
import { isInStages } from './netLimits';
import type { Rate } from './stationFields';

export const tokens = (places: string[]): string =>
  places.length === 1 ? `#${spell(places[0])}` : `(${places.map((place) => `#${spell(place)}`).join(' + ') || 0})`;

export const product = (...factors: (string | undefined)[]): string =>
  factors.flatMap((factor) => (factor && factor !== '1' ? bracketed(factor) : [])).join('*') || '1';

export const allOf = (...conditions: (string | false | undefined)[]): string => conditions.filter(Boolean).join(' && ');

/**
 * A line has a place for each entry at each position. Jobs join at its end, and close up when one leaves. They do so
 * before any other immediate transition fires.
 */
export function addLine(net: NetBuilder, entries: string[], length: number): string[][] {
  const line = Array.from({ length }, (_, j) => entries.map((entry) => net.place(`${entry}_${j + 1}`)));
  line.forEach((places, j) =>
    places.forEach((place, k) => {
      net.transition(
        `join_${place}`,
        { kind: 'immediate', priority: 2, guard: `${tokens(line.flat())} == ${j}` },
        [entries[k]],
        [place],
      );
      if (j > 0)
        net.transition(
          `advance_${place}`,
          { kind: 'immediate', priority: 2 + length - j, guard: `!${tokens(line[j - 1])}` },
          [place],
          [line[j - 1][k]],
        );
    }),
  );
  return line;
}

export interface DelayPlaces {
  /** A token that is put here comes to `done` after the delay. */
  start: string;
  done: string;
  /** These two, and those between them. */
  all: string[];
  /** Adds the transitions. @param share slows all stages down, for processor sharing. @param rate is that of an exponential time. */
  connect(share?: string, rate?: string): void;
}

function stageTexts({ general }: Rate, rate: string): { chance?: string; rate: string }[] {
  if (!general) return [{ rate }];
  const { family, args } = general;
  if (family === 'erlang') return Array.from({ length: Math.round(args[0].value) }, () => ({ rate: args[1].text }));
  if (family === 'hypoexponential') return args.map(({ text }) => ({ rate: text }));
  return args.flatMap(({ text }, i) => (i % 2 === 0 ? { chance: text, rate: args[i + 1].text } : []));
}

export function addDelay(net: NetBuilder, name: string, time: Rate, startTokens = ''): DelayPlaces {
  const { general } = time;
  const [start, done] = [net.place(`${name}_start`, { tokens: startTokens }), net.place(`${name}_done`)];
  if (general && !isInStages(general))
    return {
      start,
      done,
      all: [start, done],
      connect: () => void net.transition(name, { kind: 'general', delay: general.text }, [start], [done]),
    };
  const stages = stageTexts(time, time.text).map(({ chance }, k) =>
    k === 0 && !chance ? start : net.place(`${name}_stage${k + 1}`),
  );
  return {
    start,
    done,
    all: [...new Set([start, ...stages, done])],
    connect: (share, own = time.text) =>
      stageTexts(time, own).forEach(({ chance, rate }, k) => {
        if (chance)
          net.transition(`${name}_choose${k + 1}`, { kind: 'immediate', weight: chance }, [start], [stages[k]]);
        net.transition(
          `${name}_end${k + 1}`,
          { rate: product(rate, share), servers: 'infinite' },
          [stages[k]],
          [chance ? done : (stages[k + 1] ?? done)],
        );
      }),
  };
}

import { LIMITS } from '../../base/limits';
import type { CompiledTransition, Net } from '../../kinds/net/compile';
import type { Scope } from '../../scope/scope';
import type { GenerateOptions } from '../../statespace/stateSpace';
import type { Written } from '../common/written';
import { Program, type Guarded } from './program';
import { rangesOf } from './ranges';
import {
  arithmetic,
  asInt,
  asNumber,
  atom,
  call,
  choice,
  compare,
  enclosed,
  literal,
  logic,
  ONE,
  SOME_INT,
  TRUE,
  ZERO,
  type Term,
} from './terms';
import { wiringOf, type Wiring } from './wiring';

/** How many times over the input places could feed a transition, and 1 if it takes nothing. */
function enablingDegree({ effects }: Wiring, tokens: Term[]): Term {
  const inputs = effects.filter(({ takes }) => takes.term.text !== '0');
  if (inputs.length === 0) return ONE;
  const takesSome = inputs.map(({ takes }) => (takes.value ? TRUE : compare(takes.term, '>', ZERO)));
  const degrees = inputs.map(({ place, takes }, i) => {
    const each = takes.value ? takes.term : call('max', [takes.term, ONE]);
    return choice(takesSome[i], call('floor', [arithmetic(tokens[place], '/', each)]), literal(LIMITS.tokens));
  });
  return choice(takesSome.includes(TRUE) ? TRUE : logic('|', takesSome), call('min', degrees), ONE);
}

/** A net without immediate transitions: a variable for each place, and a command for each transition. */
export function writeNet(scope: Scope, net: Net, options: GenerateOptions): Written {
  const { places, transitions } = net;
  const extents = new Map<string, Guarded>();
  const program = new Program(scope, (id) => extents.get(id) as Guarded);
  const tokens = places.map((place) => atom(program.nameOf(place), 'int', SOME_INT));
  places.forEach(({ id }, p) => extents.set(id, { when: compare(tokens[p], '>', ZERO), amount: tokens[p] }));
  program.declareParameters();
  const wirings = wiringOf(program, net);
  const ranges = rangesOf(program, net, wirings, options);

  function command({ element, rateOrWeight, servers }: CompiledTransition, wiring: Wiring): string {
    const [needs, room, updates]: [Term[], Term[], string[]] = [[], [], []];
    for (const { place, takes, gives } of wiring.effects) {
      const after = arithmetic(arithmetic(tokens[place], '-', takes.term), '+', gives.term);
      if (takes.term.text !== '0')
        (takes.value === undefined ? room : needs).push(compare(tokens[place], '>=', takes.term));
      if (takes.term.text === gives.term.text) continue;
      updates.push(`(${tokens[place].text}' = ${asInt(after).text})`);
      // PRISM wants an update to stay in range from markings that cannot be reached, too.
      const [range, varies] = [ranges[place], takes.value === undefined || gives.value === undefined];
      if (range && (varies || gives.term.text !== '0')) room.push(compare(after, '<=', range));
      if (gives.value === undefined) room.push(compare(after, '>=', ZERO));
    }
    for (const { place, at } of wiring.inhibitors) {
      const below = compare(tokens[place], '<', at.term);
      if (at.value) needs.push(below);
      else room.unshift(logic('|', [compare(at.term, '=', ZERO), below]));
    }
    const degree = enablingDegree(wiring, tokens);
    const serving = servers === Infinity ? degree : asInt(program.term(element.servers));
    const busy = servers === Infinity || serving.text === '1' ? serving : call('min', [serving, degree]);
    const rate = arithmetic(busy, '*', asNumber(program.term(element.rate)));
    const positive = [rateOrWeight, servers].every((factor) => typeof factor === 'number' && factor > 0);
    const when = logic('&', [
      ...needs,
      program.term(element.guard, TRUE),
      ...room,
      positive ? TRUE : compare(rate, '>', ZERO),
    ]);
    extents.set(element.id, { when, amount: rate });
    return `  [${program.nameOf(element)}] ${enclosed(when)} -> ${enclosed(rate)} : ${updates.join(' & ') || 'true'};`;
  }

  const variables = places.map((place, p) => {
    const range = ranges[p];
    // A range must have more than one value.
    const top = range && (range.size > 0 && /^\w+$/.test(range.text) ? range : call('max', [range, ONE]));
    const type = top ? `[0..${range.text === '0' ? 1 : asInt(top).text}]` : 'int';
    return `  ${tokens[p].text} : ${type} init ${asInt(program.term(place.tokens, ZERO)).text};`;
  });
  const commands = transitions.map((transition, t) => command(transition, wirings[t]));
  return program.write('ctmc', [
    `module ${program.identifiers.take('net')}`,
    ...variables,
    '',
    ...commands,
    'endmodule',
    ...program.rewards(),
  ]);
}

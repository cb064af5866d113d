/** PIPE 2 to 5, and Storm's files in its manner. */
import { listed, quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import type { Remarks } from '../../base/remarks';
import { plus } from '../../document/model';
import type { Json } from '../../document/schema';
import { spell } from '../../expression/tokenize';
import { attribute, childOf, childrenOf, descendants, type Xml } from '../common/xml';
import { flag, isTrue, label, pointOf, type Dialect } from './dialect';
import { PIPE_LABELS } from './labels';

/** From a node's corner to the point that its arcs aim at. */
const HALF = { x: 12, y: 12 };

export function isPipe(net: Xml): boolean {
  const hasValues = ({ children }: Xml): boolean => children.some((each) => childOf(each, 'value'));
  return net.children.some((each) => /^(place|transition)$/.test(each.tag) && hasValues(each));
}

/** Version 2 declares no colours. Version 4 marks each colour as enabled or not, and version 5 does not. */
function versionOf(net: Xml): 2 | 4 | 5 {
  if (!childOf(net, 'token') && !childOf(net, 'tokenclass')) return 2;
  return childrenOf(net, 'token').some((each) => attribute(each, 'enabled') !== '') ? 4 : 5;
}

/** @param places by id, with the names that they have been given. */
export function pipeDialect(net: Xml, places: Map<string, { element: Xml; name: string }>, remarks: Remarks): Dialect {
  const levelled = (name: string): string => name.replace(/\s/g, '').toLowerCase();
  const byName = new Map([...places.values()].map((place) => [levelled(place.name), place]));
  const colours = new Set<string>();
  const version = versionOf(net);

  /** `3`, or pairs of a colour and a count. */
  function count(text: string): string {
    const parts = text.split(/,(?![^(,]*\))/).map((part) => part.trim());
    if (parts.length === 1) return text;
    const used = parts.flatMap((colour, i) =>
      i % 2 === 0 && Number(parts[i + 1] ?? 0) !== 0 ? { colour, amount: parts[i + 1] } : [],
    );
    for (const { colour } of used) colours.add(colour);
    if (colours.size > 1)
      throw new ModelError(
        `The net is coloured: it has ${listed([...colours].map(quoted))} tokens. Sojourn has one kind of token.`,
      );
    if (parts.length % 2 === 1 || parts.some((part, i) => i % 2 === 0 && /^\d*$/.test(part))) return text;
    return used.at(0)?.amount ?? (parts[1] === '' ? '' : '0');
  }

  function expression(text: string, owner: string): string {
    // Version 4 saves each comma as @.
    return text
      .replaceAll('@', ',')
      .replace(/(#|\bcap)\s*\(([^(),]*)(?:,([^()]*))?\)/g, (_, what: string, given: string, colour?: string) => {
        const [withId, named] = [places.get(given.trim()), byName.get(levelled(given))];
        const place = version === 4 ? (named ?? withId) : (withId ?? named);
        if (!place)
          throw new ModelError(`${quoted(owner)} uses the place ${quoted(given)}, but there is no such place.`);
        if (named && withId && named !== withId)
          remarks.add(
            `Where the id of one place is the name of another, expressions were read by ${version === 4 ? 'name' : 'id'}: %.`,
            given,
          );
        if (colour) count(`${colour},1`);
        return what === '#' ? `#${spell(place.name)}` : count(label(place.element, 'capacity')) || '0';
      });
  }

  const definitions = childrenOf(net, 'definition').map((element) => {
    const name = attribute(element, 'name') || attribute(element, 'id');
    return { id: attribute(element, 'id'), name, value: expression(attribute(element, 'expression'), name) };
  });
  const byId = new Map(definitions.flatMap((each) => [each.name, each.id].map((id) => [id, each] as const)));

  /** A parameter cannot depend on the marking, so one that does is written out. */
  function defined(element: Xml, key: string, owner: string): string | undefined {
    const id = descendants(element, 'toolspecific')
      .map((each) => attribute(each, key))
      .find(Boolean);
    const definition = id ? byId.get(id) : undefined;
    if (id && !definition)
      throw new ModelError(`${quoted(owner)} uses the parameter ${quoted(id)}, but there is no such parameter.`);
    return definition && (definition.value.includes('#') ? definition.value : spell(definition.name));
  }

  return {
    labels: PIPE_LABELS,
    place(element, name) {
      const [tokens, capacity] = ['initialmarking', 'capacity'].map((tag) => count(label(element, tag)));
      return {
        tokens: defined(element, 'markingdefinition', name) ?? (tokens === '0' ? '' : tokens),
        capacity: Number(capacity) <= 0 ? '' : capacity,
      };
    },
    transition(element, name): Json {
      const given = defined(element, 'ratedefinition', name) ?? expression(label(element, 'rate'), name);
      if (given === '') remarks.add('A rate of 1 was assumed for %, where the file gives none.', name);
      const speed = given.replace(/^(\d+)\.0$/, '$1') || '1';
      const angle = Number(label(element, 'orientation') || NaN) % 180;
      const rotation = angle === 0 || angle === 90 ? angle : undefined;
      const [isTimed, isInfinite] = ['timed', 'infiniteserver'].map((tag) => flag(element, tag, name));
      if (!isTimed && isInfinite)
        throw new ModelError(
          `Transition ${quoted(name)} is immediate and has infinitely many servers, so its weight in PIPE depends on its enabling degree. Give it a single server there, and write the weight as a formula.`,
        );
      if (!isTimed) return { kind: 'immediate', weight: speed, priority: label(element, 'priority'), rotation };
      if (!isInfinite) return { rate: speed, rotation };
      if (version === 4 && speed !== '1')
        remarks.add(
          'PIPE 4.3 ignores the rate of a transition with infinitely many servers, so each server has the rate 1. For the results of PIPE 5, enter the rate that the file gives: %.',
          `${name} has ${speed}`,
        );
      return { rate: version === 4 ? '1' : speed, servers: 'infinite', rotation };
    },
    arc(element, name, spelling) {
      const inscription = label(element, 'inscription');
      const multiplicity = expression(count(inscription), name);
      if (isTrue(label(element, 'tagged'))) remarks.add('The tags of arcs were left out: %.', name);
      // "inhibition" is Storm's word, and Storm heeds the weight.
      if (spelling !== 'inhibitor') return { multiplicity };
      if (/^[01]?$/.test(multiplicity)) return {};
      if (version === 2 && !inscription.includes(',')) {
        remarks.add('Inhibitor arcs block at their weight, as in PIPE 2. Later versions block at one token: %.', name);
        return { multiplicity };
      }
      remarks.add('Inhibitor arcs block at one token whatever their weight, as in PIPE 4.3 and 5: %.', name);
      return {};
    },
    centre(element) {
      const corner = pointOf(childOf(element, 'graphics', 'position'));
      return corner && plus(corner, HALF);
    },
    corners: (arc) =>
      childrenOf(arc, 'arcpath')
        .slice(1, -1)
        .flatMap((each) => pointOf(each) ?? []),
    rest: () => ({
      parameters: definitions.filter(({ value }) => !value.includes('#')).map(({ name, value }) => ({ name, value })),
    }),
  };
}

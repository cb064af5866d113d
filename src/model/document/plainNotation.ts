/** A model's expressions without the liberties of a textbook's notation. */
import { DefinedNames, withDefinedNames, withProductSigns } from '../expression/notation';
import { quantityFields, readField, writeField } from './elements';
import { holdsDelay, type Element, type Model } from './model';

export const definedNames = ({ parameters, rewards }: Model): DefinedNames =>
  new DefinedNames([...parameters, ...rewards].map(({ name }) => name));

const kept = new WeakMap<Model, DefinedNames>();

/** The same, kept for each model. It is not for drafts, whose names may change. */
export function keptNames(model: Model): DefinedNames {
  const names = kept.get(model);
  if (names?.size === model.parameters.length + model.rewards.length) return names;
  return kept.set(model, definedNames(model)).get(model) as DefinedNames;
}

/** A field's text with each parameter and reward written as it is defined. */
export const respelled = (text: string, field: string, defined: DefinedNames): string =>
  withDefinedNames(text, defined, holdsDelay(field));

/** The same, with the sign of every product. A list with a value for each class is taken a value at a time. */
export const plainText = (text: string, field: string, defined: DefinedNames): string =>
  respelled(text, field, defined).replace(/(?:"[^"]*"|[^;])+/g, withProductSigns);

/** The model itself if none of its expressions changes, and otherwise a copy. */
export function inPlainNotation(model: Model): Model {
  const defined = definedNames(model);
  let isChanged = false;
  function plain<T extends Element>(element: T): T {
    let copy: T | undefined;
    for (const field of quantityFields(element)) {
      const text = readField(element, field);
      const written = text && /[\p{L}(]/u.test(text) ? plainText(text, field, defined) : text;
      if (written === text) continue;
      copy ??= { ...element, ...(element.type === 'reward' && { amounts: { ...element.amounts } }) };
      writeField(copy, field, written);
      isChanged = true;
    }
    return copy ?? element;
  }
  const copy = {
    ...model,
    nodes: model.nodes.map(plain),
    arcs: model.arcs.map(plain),
    parameters: model.parameters.map(plain),
    rewards: model.rewards.map(plain),
    measures: model.measures.map(plain),
    dependability: plain(model.dependability),
  };
  return isChanged ? copy : model;
}

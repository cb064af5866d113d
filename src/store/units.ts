import { convertUnit, dimensionOf, type Dimension } from '../model/assist/timeUnits';
import { setField } from '../model/document/edits';
import { elementOf, readField } from '../model/document/elements';
import { edit, useDocument } from './document';
import { notify } from './notices';

/**
 * A text with a unit as a value in the model's unit, and any other text as it is. The user is told of a conversion.
 * @param gesture joins a change of the model's unit to the step of the history that it belongs to.
 */
export function inModelUnit(dimension: Dimension | undefined, text: string, gesture?: string): string {
  const conversion = convertUnit(useDocument.getState().model, dimension, text);
  if (!conversion) return text;
  edit((draft) => void (draft.timeUnit = conversion.timeUnit), gesture);
  notify({ title: conversion.explanation });
  return conversion.text;
}

/** Converts a field that the user has finished typing in. */
export function convertField(id: string, field: string, gesture: string): void {
  const { model } = useDocument.getState();
  const element = elementOf(model, id);
  if (!element) return;
  const text = inModelUnit(dimensionOf(model, element, field), readField(element, field), gesture);
  if (text !== readField(element, field)) edit((draft) => setField(draft, id, field, text), gesture);
}

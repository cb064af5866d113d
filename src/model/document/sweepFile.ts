/** Sweeps as a model file holds them. */
import * as z from 'zod/mini';
import { quoted } from '../base/notation';
import { ModelError } from '../base/problem';
import { nameOf, newId } from './elements';
import { isBlank, type Measure, type Model, type Sweep } from './model';
import { NameTable } from './names';
import { list, name, oneOf, text, type FieldReader, type Json } from './schema';

const SWEEP = z.object({ vary: list, measures: list, chart: z._default(oneOf('curves', 'heatMap'), 'curves') });
const AXIS = z.object({ parameter: name, values: text });

export const measureLabel = ({ name, value }: Measure): string => name || value;

/** A blank expression is saved as an empty one. */
const savedLabel = ({ name, value }: Measure): string => name || (isBlank(value) ? '' : value);

export function readSweeps(items: unknown[], model: Model, reader: FieldReader): Sweep[] {
  const parameters = new NameTable(model.parameters, 'parameter');
  return reader.readAll(SWEEP, items, 'sweep').map(({ vary, measures, chart }, i) => {
    const subject = `Sweep number ${i + 1}`;
    const axes = reader.readAll(AXIS, vary, 'varied parameter');
    if (axes.length < 1 || axes.length > 2) throw new ModelError(`${subject} must vary one or two parameters.`);
    const ids = measures.map((wanted) => {
      const found =
        typeof wanted === 'number'
          ? model.measures[wanted - 1]
          : model.measures.find(
              (each) => savedLabel(each) === wanted || (isBlank(String(wanted)) && savedLabel(each) === ''),
            );
      if (!found)
        throw new ModelError(`${subject} names the measure ${quoted(String(wanted))}, but there is no such measure.`);
      return found.id;
    });
    return {
      id: newId(),
      axes: axes.map(({ parameter, values }) => ({ parameter: parameters.idOf(parameter, subject), values })),
      measures: [...new Set(ids)],
      heatMap: chart === 'heatMap',
    };
  });
}

export function writeSweeps(model: Model): Json[] {
  const labels = model.measures.map(savedLabel);
  return model.sweeps.map(({ axes, measures, heatMap }) => ({
    vary: axes.map(({ parameter, values }) => ({ parameter: nameOf(model, parameter), values })),
    // A measure that shares its label with an earlier one goes by its number.
    measures: measures
      .map((id) => model.measures.findIndex((measure) => measure.id === id))
      .map((i) => (labels.indexOf(labels[i]) === i ? labels[i] : i + 1)),
    chart: heatMap ? 'heatMap' : undefined,
  }));
}

import { formatNumber } from '../../base/numbers';
import { ProblemList } from '../../base/problem';
import { isBlank, partsByClass, type Element, type Model, type Station } from '../../document/model';
import { ExpressionField, FINITE } from '../../scope/expressionField';
import { Scope } from '../../scope/scope';

/** Typed decimals, such as thirds, can miss 1 by this much. */
const SLACK = 1e-9;

/**
 * Returns a function that writes the probability of leaving the network after a station, with a value for each class.
 * The text is blank if every job leaves. There is none if no job leaves, or if a probability cannot be read yet.
 */
export function leavingProbabilities(model: Model): (station: Station) => string | undefined {
  const scope = new Scope(model);
  function valueOf(element: Element, text: string, jobClass: number, ifBlank: number): number {
    const parts = partsByClass(text);
    const own = parts[jobClass] ?? parts[0];
    if (isBlank(own)) return ifBlank;
    const field = new ExpressionField(model, element, 'value', 'value', own);
    return new ProblemList().attempt(() => scope.constant(field, FINITE)) ?? NaN;
  }
  return (station) => {
    const routes = model.arcs.filter(({ from }) => from === station.id);
    if (routes.length === 0) return '';
    const rests = (model.classes ?? ['']).map((name, c) => {
      const visits =
        !model.classes ||
        [station.arrivalRate, station.jobs].some((text) => valueOf(station, text, c, 0) > 0) ||
        !isBlank(partsByClass(station.interarrival)[c] ?? station.interarrival) ||
        model.arcs.some(
          (arc) => arc.to === station.id && (arc.becomes ? arc.becomes === name : valueOf(arc, arc.value, c, 1) > 0),
        );
      const rest = routes.reduce((left, arc) => left - valueOf(arc, arc.value, c, 1), 1);
      return visits && rest > SLACK ? rest : 0;
    });
    return rests.some(Boolean) ? rests.map((rest) => formatNumber(rest)).join('; ') : undefined;
  };
}

import type { ReactNode } from 'react';
import { setField } from '../../model/document/edits';
import { readField } from '../../model/document/elements';
import type { Element } from '../../model/document/model';
import { meanTimeOf, rateOf } from '../../model/expression/meanTime';
import { edit } from '../../store/document';
import { inModelUnit } from '../../store/units';
import { CommitInput } from '../controls/CommitInput';

/** The other way to enter a rate. Only the rate is kept, as 1 over the mean time. */
export function MeanTimeInput({ element, field }: { element: Element; field: string }): ReactNode {
  const commit = (text: string): void => {
    if (text === '') return;
    const converted = text.includes('/') ? text : inModelUnit('rate', text);
    const rate = converted === text ? rateOf(text) : converted;
    edit((draft) => setField(draft, element.id, field, rate));
  };
  return <CommitInput className="expression" value={meanTimeOf(readField(element, field))} onCommit={commit} />;
}

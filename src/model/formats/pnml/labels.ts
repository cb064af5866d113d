/** What the elements of a PNML file may hold. Anything else could change the net, so it stops the import. */
import { quoted } from '../../base/notation';
import { ModelError } from '../../base/problem';
import { anyOf, refuseUnread, type Vocabulary } from '../common/unreadXml';
import { childrenOf, type Xml } from '../common/xml';

/** These only name, draw or explain an element. By the standard, a tool's annotation may be passed over too. */
const DESCRIPTIVE =
  'id uuid name displayname label graphics toolspecific description documentation comment text ' +
  'x y position[xy] nameoffset[xy] orientation angle tagged invisible arcpath';

const vocabularyOf = (labels: string): Vocabulary => {
  const names = anyOf(`${DESCRIPTIVE} ${labels}`);
  return { attributes: names, children: names };
};

const SHEET = vocabularyOf(
  'type active page net place transition arc referenceplace referencetransition ' +
    'finalmarkings? variables token tokenclass definition labels stategroup',
);
const ANY_TRANSITION = 'rate timed infiniteserver priority';
const ARC_ENDS_AND_KIND = 'source target type arctype kind inhibitor';

/** The labels that each dialect reads. */
export type Labels = Record<'place' | 'transition' | 'arc', string>;
export const PIPE_LABELS: Labels = {
  place: 'initialmarking capacity',
  transition: ANY_TRANSITION,
  arc: `${ARC_ENDS_AND_KIND} inscription`,
};
/** Only guards use the variables of a data net, and a guard is refused. */
export const STANDARD_LABELS: Labels = {
  place: PIPE_LABELS.place,
  transition: `${ANY_TRANSITION} weight guard condition readvariable writevariable`,
  arc: `${PIPE_LABELS.arc} weight`,
};

/** A label holds its value in one of these places. */
const LABEL: Vocabulary = {
  attributes: anyOf('value id space'),
  children: anyOf('text value graphics toolspecific'),
};

export const checkSheet = (sheet: Xml): void => refuseUnread(sheet, `The ${sheet.tag}`, SHEET);

/** Gives the check of the places, transitions and arcs in one dialect. Its subject is as `Place "p"`. */
export function labelCheck(labels: Labels): (element: Xml, subject: string) => void {
  const kinds = new Map(
    Object.entries(labels).map(([tag, own]) => [tag, { all: vocabularyOf(own), read: anyOf(own) }]),
  );
  return (element, subject) => {
    const { all, read } = kinds.get(element.tag) as { all: Vocabulary; read: RegExp };
    refuseUnread(element, subject, all);
    for (const label of element.children.filter(({ tag }) => read.test(tag) && !tag.endsWith('variable'))) {
      refuseUnread(label, `${subject}: its label ${quoted(label.tag)}`, LABEL);
      const values = label.children.filter(({ tag, text }) => /^(text|value)$/.test(tag) && text !== '');
      if (childrenOf(element, label.tag).length > 1 || values.length > 1)
        throw new ModelError(`${subject} has more than one ${quoted(label.tag)}. Keep only one in the file.`);
    }
  };
}

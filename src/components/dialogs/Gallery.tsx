import { useMemo, type ReactNode } from 'react';
import type { KindName, Model } from '../../model/document/model';
import { KINDS } from '../../model/kinds/registry';
import { switchTo } from '../../store/autosave';
import { closeDialog, showDialog } from '../../store/dialogs';
import { EXAMPLES, type Example } from '../../store/examples';
import { openExample } from '../../store/openExample';
import { Modal } from '../controls/Modal';
import { Thumbnail } from '../figures/Thumbnail';
import './gallery.css';

interface CardProps {
  title: string;
  description?: string;
  picture?: () => Model;
  choose: () => void;
}

function Card({ title, description, picture, choose }: CardProps): ReactNode {
  const model = useMemo(() => picture?.(), [picture]);
  const onClick = (): void => {
    closeDialog();
    choose();
  };
  return (
    <li>
      <button type="button" title={description} onClick={onClick}>
        <Thumbnail model={model} />
        {title}
      </button>
    </li>
  );
}

const KIND_NAMES = Object.keys(KINDS) as KindName[];
const GROUPS_OF_EXAMPLES = [...new Set(EXAMPLES.map(({ group }) => group))];
const firstOfKind = (kind: KindName): Example | undefined => EXAMPLES.find((example) => example.kind === kind);
const demandsPicture = EXAMPLES.find(({ name }) => name === 'closed-server')?.load;
const birthDeathPicture = EXAMPLES.find(({ name }) => name === 'absorbing')?.load;

/** Every way to start: an empty model of each kind, and the examples. */
export function Gallery({ startsAt }: { startsAt: 'kinds' | 'examples' }): ReactNode {
  const scrollToStart = (heading: HTMLHeadingElement | null): void => {
    if (startsAt === 'examples') heading?.scrollIntoView();
  };
  return (
    <Modal
      wide
      title="New model"
      description="Start with an empty canvas, or from an example that is ready to be changed."
    >
      <div className="gallery">
        <h3>Draw your own</h3>
        <ul className="kinds" aria-label="Kinds of model">
          {KIND_NAMES.map((kind) => (
            <Card
              key={kind}
              title={KINDS[kind].label}
              picture={firstOfKind(kind)?.load}
              choose={() => switchTo(KINDS[kind].editing.newModel(kind))}
            />
          ))}
          <Card title="Birth-death chain…" picture={birthDeathPicture} choose={() => showDialog('birthDeath')} />
          <Card title="Network from demands…" picture={demandsPicture} choose={() => showDialog('demands')} />
        </ul>
        {GROUPS_OF_EXAMPLES.map((group, i) => (
          <section key={group}>
            <h3 ref={i === 0 ? scrollToStart : undefined}>Examples · {group}</h3>
            <ul aria-label={group}>
              {EXAMPLES.filter((example) => example.group === group).map((example) => (
                <Card
                  key={example.name}
                  title={example.title}
                  description={example.description}
                  picture={example.load}
                  choose={() => openExample(example)}
                />
              ))}
            </ul>
          </section>
        ))}
      </div>
    </Modal>
  );
}

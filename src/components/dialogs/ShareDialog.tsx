import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatCount } from '../../model/base/numbers';
import { ModelError } from '../../model/base/problem';
import { copyToClipboard } from '../../store/copyText';
import { changeSettings, useSettings } from '../../store/settings';
import { linkToScreen } from '../../store/sharing';
import { CommitInput } from '../controls/CommitInput';
import { Labelled } from '../controls/fields';
import { Modal } from '../controls/Modal';
import { Segmented } from '../controls/Segmented';

/** Mail and chat programs often cut links that are longer. */
const SAFE_LENGTH = 8000;
const FORMS = ['Link', 'Lecture link', 'Embed in a page'] as const;

const isLocal = (address: string): boolean =>
  /^(localhost|.*\.localhost|127\.[\d.]+|\[::1\])$/.test(new URL(address).hostname);

function setPublicAddress(text: string): void {
  if (text === '') return changeSettings({ publicAddress: undefined });
  const address = /^\w+:/.test(text) ? text : `https://${text}`;
  if (!/^https?:\/\//i.test(address) || !URL.canParse(address))
    throw new ModelError('Enter a web address, such as https://example.org/sojourn/.');
  const { origin, pathname } = new URL(address);
  changeSettings({ publicAddress: origin + pathname });
}

export function ShareDialog(): ReactNode {
  const publicAddress = useSettings((settings) => settings.publicAddress);
  const [form, setForm] = useState<(typeof FORMS)[number]>('Link');
  const [made, setMade] = useState<{ fragment?: string; fault?: string }>({});
  const [copied, setCopied] = useState<{ text: string; succeeded: boolean }>();
  const field = useRef<HTMLInputElement>(null);
  useEffect(
    () =>
      void linkToScreen(form !== 'Link').then(
        (fragment) => setMade({ fragment }),
        (error: Error) => setMade({ fault: error.message }),
      ),
    [form],
  );

  const here = location.origin + location.pathname;
  const link = `${publicAddress ?? here}#${made.fragment}`;
  const text =
    form === 'Embed in a page'
      ? `<iframe src="${link}&amp;embed" title="Sojourn model" width="100%" height="640" style="border: 1px solid #ddd"></iframe>`
      : link;
  function copy(): void {
    field.current?.select();
    void copyToClipboard(text).then((succeeded) => setCopied({ text, succeeded }));
  }
  const hasCopied = copied?.text === text ? copied.succeeded : undefined;
  return (
    <Modal
      title="Share"
      description="The link holds the whole model, and nothing is uploaded. Whoever opens it gets a copy of their own."
    >
      <Segmented label="Form" options={FORMS} value={form} onChange={setForm} />
      {made.fault && <p className="field-problem">{made.fault}</p>}
      {made.fragment && (
        <div className="row">
          <input
            ref={field}
            className="input"
            aria-label="Text to share"
            readOnly
            value={text}
            onFocus={({ target }) => target.select()}
          />
          <button type="button" className="button primary" onClick={copy}>
            {hasCopied ? 'Copied' : 'Copy'}
          </button>
        </div>
      )}
      {hasCopied === false && (
        <p className="caution" role="alert">
          The browser did not allow copying. The text is selected, so copy it with Ctrl+C or ⌘C.
        </p>
      )}
      {link.length > SAFE_LENGTH && (
        <p className="caution">
          At {formatCount(link.length)} characters, some programs will cut this link. A file is safer.
        </p>
      )}
      {isLocal(publicAddress ?? here) && (
        <p className="caution">
          This link opens only on this computer, while Sojourn is running. To share it, give the address of a published
          copy of Sojourn.
        </p>
      )}
      {(isLocal(here) || publicAddress) && (
        <Labelled label="Public address">
          <CommitInput
            value={publicAddress ?? ''}
            placeholder="https://example.org/sojourn/"
            onCommit={setPublicAddress}
          />
        </Labelled>
      )}
    </Modal>
  );
}

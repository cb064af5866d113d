import { useEffect, useState, type ReactNode } from 'react';
import { pasteFrom } from '../../store/clipboard';
import { openFiles } from '../../store/opening';
import { useScreen } from '../../store/screen';

export const FILE_INPUT_ID = 'open-file';

/** The ways in for a file: the chooser, a drop anywhere on the page, and a paste outside the fields. */
export function FileOpener(): ReactNode {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const listen = (type: 'dragover' | 'dragleave' | 'drop', handle: (event: DragEvent) => void): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          handle(event);
        },
        { signal: listening.signal },
      );
    listen('dragover', () => setHovering(true));
    listen('dragleave', (event) => event.relatedTarget === null && setHovering(false));
    listen('drop', ({ dataTransfer }) => {
      setHovering(false);
      openFiles([...(dataTransfer?.files ?? [])]);
    });
    addEventListener(
      'paste',
      ({ clipboardData }) => {
        const isTyping = document.activeElement?.closest('input:not([type=range]), textarea, [role=dialog]');
        if (clipboardData && !isTyping && !useScreen.getState().presenting) pasteFrom(clipboardData);
      },
      { signal: listening.signal },
    );
    return () => listening.abort();
  }, []);

  return (
    <>
      <input
        id={FILE_INPUT_ID}
        type="file"
        hidden
        multiple
        onChange={({ target }) => {
          openFiles([...(target.files ?? [])]);
          // Choosing the same file again must open it again.
          target.value = '';
        }}
      />
      {hovering && <div className="drop-target">Drop a model, a matrix or a script to open it</div>}
    </>
  );
}

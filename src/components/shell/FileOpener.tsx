import { useEffect, useState, type ReactNode } from 'react';
import { openFile } from '../../store/files';

export const FILE_INPUT_ID = 'open-file';

/** The two ways in for a file: the chooser, and a drop anywhere on the page. */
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
      if (dataTransfer?.files[0]) void openFile(dataTransfer.files[0]);
    });
    return () => listening.abort();
  }, []);

  return (
    <>
      <input
        id={FILE_INPUT_ID}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          // Choosing the same file again must open it again.
          target.value = '';
        }}
      />
      {hovering && <div className="drop-target">Drop a model to open it</div>}
    </>
  );
}

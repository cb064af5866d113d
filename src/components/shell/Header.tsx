import { Plus, Redo2, Undo2 } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { useSaved } from '../../store/autosave';
import { edit, endGesture, redo, undo, useDocument } from '../../store/document';
import { useLibrary } from '../../store/library/library';
import { IconButton } from '../controls/IconButton';
import { COMMANDS } from './commands';
import { Menus } from './Menus';

export function Header(): ReactNode {
  const title = useDocument((state) => state.model.title);
  const canUndo = useDocument((state) => state.past.length > 0);
  const canRedo = useDocument((state) => state.future.length > 0);
  const status = useSaved((saved) => saved.status);
  const isAnyRefused = useLibrary(({ models }) => models.some((listed) => listed.unsaved));
  const unsaved = isAnyRefused || status === 'deleted';
  useEffect(() => void (document.title = title ? `${title} · Sojourn` : 'Sojourn'), [title]);
  return (
    <header className="header">
      <h1>
        <img src="./icon.svg" alt="Sojourn" width="22" height="22" />
        <span aria-hidden>Sojourn</span>
      </h1>
      <button type="button" className="button outlined" onClick={COMMANDS.gallery.run}>
        <Plus size={15} aria-hidden />
        New
      </button>
      <Menus />
      <button type="button" className="button wide-only" onClick={COMMANDS.examples.run}>
        Examples
      </button>
      <input
        className="input bare title"
        aria-label="Title"
        placeholder="Untitled model"
        data-live
        value={title}
        onChange={({ target }) => edit((draft) => (draft.title = target.value), 'title')}
        onBlur={endGesture}
      />
      <button
        type="button"
        className={unsaved ? 'button quiet saved inaccurate' : 'button quiet saved'}
        title="My models"
        onClick={COMMANDS.library.run}
      >
        {unsaved ? 'Not saved' : status === 'saved' ? 'Saved in My models' : 'My models'}
      </button>
      <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={undo} />
      <IconButton className="icon-button redo" icon={Redo2} label="Redo" disabled={!canRedo} onClick={redo} />
      <button type="button" className="button present" onClick={COMMANDS.present.run}>
        Present
      </button>
      <button type="button" className="button primary" onClick={COMMANDS.share.run}>
        Share
      </button>
    </header>
  );
}

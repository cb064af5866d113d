import { useEffect } from 'react';
import { elementOf } from '../../model/document/elements';
import type { Arc, Node, Note } from '../../model/document/model';
import { definitionOf } from '../../model/kinds/registry';
import { select, useDocument } from '../../store/document';
import { editInPlace, useEditor } from '../../store/editor';
import { useScreen } from '../../store/screen';
import { applyToolByKey } from '../canvas/keyboard';
import { availableCommands, COMMANDS } from './commands';

const IS_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);

export function keyLabel(keys: string): string {
  return IS_APPLE ? keys.replace('Mod+', '⌘').replace('Shift+', '⇧') : keys.replace('Mod', 'Ctrl');
}

function chordOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isLetter = /^[a-z]$/i.test(key);
  return `${ctrlKey || metaKey ? 'Mod+' : ''}${shiftKey && isLetter ? 'Shift+' : ''}${isLetter ? key.toUpperCase() : key}`;
}

/** A letter typed at a selected element starts its new name. A digit starts its rate, tokens or multiplicity, and so does any letter on an arc. */
function startTyping({ key, ctrlKey, metaKey, target }: KeyboardEvent): boolean {
  if ((target as Element).closest('.results, .answers')) return false;
  const { model, selection } = useDocument.getState();
  const element = selection.size === 1 && (elementOf(model, [...selection][0]) as Node | Arc | Note);
  if (ctrlKey || metaKey || !/^[\p{L}\d]$/u.test(key) || !element || element.type === 'note') return false;
  const { presenting, enlarged } = useScreen.getState();
  const { showsToolbar, tool } = useEditor.getState();
  const isDigit = /\d/.test(key);
  // An element that has only just been drawn is still selected, and the keys of the tools must go on working then.
  if (presenting || enlarged || (!isDigit && (!showsToolbar || tool !== 'select'))) return false;
  const fields = definitionOf(model)
    .editing.fields(element, model)
    .filter(({ inPlace }) => inPlace);
  const { field } = (isDigit ? fields.find((spec) => spec.field !== 'name') : undefined) ?? fields.at(0) ?? {};
  if (field) editInPlace({ id: element.id, field, typed: key });
  return Boolean(field);
}

function onKeyDown(event: KeyboardEvent): void {
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || event.altKey || target.closest('[role=menu], [role=dialog]')) return;
  const chord = chordOf(event);
  if (
    chord === 'Enter' &&
    !target.closest('input, textarea, select, summary, a, button:not(.palette [aria-pressed=true])') &&
    !useScreen.getState().presenting
  ) {
    const focusedNode = target.matches('.react-flow__node:focus-visible') ? target.dataset.id : undefined;
    if (applyToolByKey(focusedNode)) return event.preventDefault();
    if (focusedNode) select([focusedNode]);
  }
  const command = availableCommands().find(({ keys }) => keys?.includes(chord));
  // A slider uses only the arrows, so that a lecturer's other keys still work after touching one.
  const onSlider = target.matches('[type=range]') && !chord.startsWith('Arrow');
  if (target.closest('input, textarea, select') && !onSlider) {
    // A field that changes the model as it is typed in, or has no typing pending, shares the model's history.
    const sharesHistory = 'live' in target.dataset && (command === COMMANDS.undo || command === COMMANDS.redo);
    if (!command?.whileTyping && !sharesHistory) return;
  }
  if (chord === 'Enter' && target.closest('button, summary, a')) return;
  // Only the paste event that follows can read the system's clipboard.
  if (command === COMMANDS.paste) return;
  if (!startTyping(event)) {
    if (!command) return;
    command.run();
  }
  event.preventDefault();
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
}

import type { NodeProps } from '@xyflow/react';
import type { KeyboardEvent, ReactNode } from 'react';
import { useStore } from 'zustand';
import { useEditor } from '../../core/editor-context';
import { diagramFocusOf, startTyping, stopTyping, writeNote } from './diagram-edits';
import { focusOnceShown, leaveField } from './field-focus';
import type { NoteNode } from './placed-graph';

export function NoteBox({ id, data: { note } }: NodeProps<NoteNode>): ReactNode {
  const editor = useEditor();
  const focus = useStore(diagramFocusOf(editor));
  const finishOnEscape = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    leaveField();
    stopTyping(editor);
  };
  if (focus.typing?.id === id)
    return (
      <div key="typing" className="wiring-note nodrag nopan nowheel" data-selected ref={focusOnceShown}>
        <textarea
          aria-label="Note"
          placeholder="Write a note"
          defaultValue={note.text}
          onChange={({ target }) => writeNote(editor, note, target.value)}
          onKeyDown={finishOnEscape}
          onBlur={() => stopTyping(editor)}
        />
      </div>
    );
  return (
    <div
      className="wiring-note"
      data-selected={focus.note === id}
      onDoubleClick={() => startTyping(editor, id)}
    >
      <p className={note.text === '' ? 'muted' : undefined}>{note.text || 'Double-click to write a note.'}</p>
    </div>
  );
}

import type { Editor } from './editor';

/** State that a feature keeps for each open document. It is made the first time that it is asked for. */
export function perEditor<State>(make: (editor: Editor) => State): (editor: Editor) => State {
  const states = new WeakMap<Editor, State>();
  return (editor) => {
    const state = states.get(editor) ?? make(editor);
    states.set(editor, state);
    return state;
  };
}

import { inWords } from '../../../../shared/base/json';
import type { Editor } from '../../core/editor';
import { openUntitled } from './open-scene';

const texts = import.meta.glob<string>('../../../../assets/examples/*.widgets.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../../assets/examples/*.png', {
  query: '?url',
  import: 'default',
  eager: true,
});

export const examples = Object.entries(texts).map(([path, text]) => {
  const name = inWords(path.replace(/.*\/|\..*?$/g, '').replaceAll('-', ' '));
  return {
    name,
    picture: pictures[path.replace('.widgets.json', '.png')],
    open: (editor: Editor) => openUntitled(editor, text, name),
  };
});

/** The one that the app starts on. */
export const firstExample = examples.find(({ name }) => name === 'Clipped orb');

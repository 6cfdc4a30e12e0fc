import './editor/ui/styles';
import { createRoot } from 'react-dom/client';
import { App } from './editor/app/app';
import { startEditor } from './editor/app/start';

const editor = startEditor();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App editor={editor} />);

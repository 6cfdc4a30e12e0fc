import './editor/ui/styles';
import { createRoot } from 'react-dom/client';
import { App } from './editor/app/app';
import { startFeatures } from './editor/app/start';

startFeatures();
const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);

import { createRoot } from 'react-dom/client';
import { App } from './shell/app';
import './styles/base.css';
import './styles/shell.css';
import './styles/forms.css';
import './styles/figures.css';

const root = document.getElementById('root');
if (root) createRoot(root).render(<App />);

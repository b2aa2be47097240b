import './theme.css';
import { render } from 'preact';
import { elementsShell, followTheme } from './shell/devtools-shell.ts';
import { ElementsPane } from './views/elements/elements-pane.tsx';

followTheme();
render(<ElementsPane shell={elementsShell} />, document.body);

import './theme.css';
import { render } from 'preact';
import { Panel } from './model/panel.ts';
import { devtoolsShell, followTheme } from './shell/devtools-shell.ts';
import { App } from './views/app.tsx';

followTheme();
render(<App panel={new Panel(devtoolsShell)} />, document.body);

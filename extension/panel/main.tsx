import './theme.css';
import { render } from 'preact';
import { Panel } from './model/panel.ts';
import { devtoolsShell, followTheme } from './shell/devtools-shell.ts';
import { isSaveWindow, receiveContent, writeSnapshot } from './shell/save-window.ts';
import { App } from './views/app/app.tsx';
import { SaveSnapshot } from './views/save-snapshot.tsx';

if (isSaveWindow) {
  void receiveContent().then((text) => {
    const download = (): void => devtoolsShell.download('snapshot.json', text);
    render(<SaveSnapshot onChooseFolder={() => writeSnapshot(text)} onDownload={download} />, document.body);
  });
} else {
  followTheme();
  render(<App panel={new Panel(devtoolsShell)} />, document.body);
}

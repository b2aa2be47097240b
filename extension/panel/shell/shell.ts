import type { Handlers, Peer } from '../../../core/protocol/peer.ts';
import type { PanelMethods, WorkerMethods } from '../../panel-protocol.ts';

/** `lost` is final: the extension was reloaded or removed under this panel. */
export type LinkState = 'connecting' | 'connected' | 'lost';

/** All that the panel needs of DevTools and the browser. Nothing outside this folder touches their APIs. */
export interface Shell {
  /** Keeps a link to the worker up. Gives the function that calls over whichever link is current. */
  connect(handlers: Handlers<PanelMethods>, onState: (state: LinkState) => void): Peer<WorkerMethods>['ask'];
  /** Runs an expression in the inspected page, or in its frame with that URL. */
  evaluate(expression: string, frameUrl?: string): Promise<unknown>;
  /** The text of the script that describes an element, to evaluate in the page. */
  inspectingScript(): Promise<string>;
  /** Shows a line, counted from 1, in the Sources panel. Gives whether DevTools knows the file. */
  openSource(url: string, line: number): Promise<boolean>;
  reloadPage(): void;
  copy(text: string): Promise<void>;
  download(fileName: string, text: string): void;
  /** Has the person choose where `.stellar/snapshot.json` goes. */
  saveSnapshot(content: () => Promise<string>): Promise<void>;
  /** Small settings that outlive the panel. */
  settings: Pick<Storage, 'getItem' | 'setItem'>;
}

/** All that the pane in the Elements panel needs. */
export interface ElementsShell extends Pick<Shell, 'evaluate'> {
  /** The addresses of the tab's frames but the top one. */
  subframeUrls(): Promise<string[]>;
  onSelectionChanged(listener: () => void): void;
}

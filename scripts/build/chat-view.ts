import { build, type Rolldown } from 'vite';
import { OFFLINE_DOCUMENT } from '../../core/protocol/view.ts';
import { fromRoot } from '../root.ts';

const NOTICES = 'notices.md';

/** The `define` that gives a build of the MCP server its MCP App: one document, with everything inline. */
export async function chatViewDefine(): Promise<Record<string, string>> {
  const [{ output }] = (await build({
    root: fromRoot(),
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define: { 'process.env.NODE_ENV': '"production"' },
    build: {
      write: false,
      target: 'es2022',
      reportCompressedSize: false,
      license: { fileName: NOTICES },
      lib: { entry: 'extension/chat/main.tsx', formats: ['iife'], name: 'stellarView', fileName: 'view' },
    },
  })) as [Rolldown.RolldownOutput];
  const textOf = (ending: string): string => {
    const file = output.find(({ fileName }) => fileName.endsWith(ending));
    if (!file) throw new Error(`The chat's view was built without its ${ending} file.`);
    return file.type === 'chunk' ? file.code : String(file.source);
  };
  // Either of these would end an inline script early.
  const script = textOf('.js').replace(/<(?=\/script|!--)/gi, '\\x3C');
  const html =
    `${OFFLINE_DOCUMENT}<html lang="en"><title>Stellar</title><style>${textOf('.css')}</style>` +
    `<body><script>${script}</script><!--\n${textOf(NOTICES).replace(/--!?>/g, '->')}--></body></html>`;
  return { STELLAR_VIEW_HTML: JSON.stringify(html) };
}

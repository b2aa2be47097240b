import type { McpUiHostContext } from '@modelcontextprotocol/ext-apps';
import { AppBridge, PostMessageTransport } from '@modelcontextprotocol/ext-apps/app-bridge';
import type { ReadonlySignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { OFFLINE_DOCUMENT } from '../../core/protocol/view.ts';
import { isObject, type Json } from '../../core/values/encoded.ts';
import { version } from '../../manifest.json';

const LEAST_HEIGHT = 40;
const MOST_HEIGHT = 800;

export interface PageFrameProps {
  html: string;
  data: Json;
  /** What the agent passed to the tool. */
  args: unknown;
  theme: ReadonlySignal<McpUiHostContext['theme']>;
}

/** Lets plain html do without an MCP Apps client: it gives the data, and reports the height. */
function prelude(data: Json): string {
  const json = JSON.stringify(JSON.stringify(data)).replaceAll('<', '\\u003c');
  return `<script>
    window.stellarData = JSON.parse(${json});
    new ResizeObserver(() => {
      const params = { height: document.documentElement.scrollHeight };
      parent.postMessage({ jsonrpc: '2.0', method: 'ui/notifications/size-changed', params }, '*');
    }).observe(document.documentElement);
  </script>`;
}

/**
 * The app's html, in a sandbox of its own. Its host is this frame, which gives it the result and grants it nothing:
 * the real host would let it call Stellar's tools on every other tab, and write in the chat.
 */
export function PageFrame({ html, data, args, theme }: PageFrameProps): VNode {
  const frame = useRef<HTMLIFrameElement>(null);
  const [height, setHeight] = useState(LEAST_HEIGHT);

  useLayoutEffect(() => {
    const element = frame.current as HTMLIFrameElement;
    const inner = element.contentWindow as Window;
    const bridge = new AppBridge(
      null,
      { name: 'stellar-devtools', version },
      {},
      { hostContext: { theme: theme.peek() } },
    );
    const unfollow = theme.subscribe((now) => bridge.setHostContext({ theme: now }));
    bridge.addEventListener('sizechange', (size) => setHeight((last) => size.height ?? last));
    bridge.addEventListener('initialized', () => {
      void bridge.sendToolInput({ arguments: isObject(args) ? args : {} });
      void bridge.sendToolResult({
        content: [{ type: 'text', text: typeof data === 'string' ? data : JSON.stringify(data) }],
        structuredContent: isObject(data) ? data : { value: data },
      });
    });
    void bridge.connect(new PostMessageTransport(inner, inner));
    element.srcdoc = OFFLINE_DOCUMENT + prelude(data) + html;
    return () => {
      unfollow();
      void bridge.close();
    };
  }, []);

  return (
    <main class="framed">
      <p class="note">Drawn by the app</p>
      <iframe
        ref={frame}
        title="The app's view"
        sandbox="allow-scripts"
        height={Math.min(MOST_HEIGHT, Math.max(LEAST_HEIGHT, Math.ceil(height)))}
      />
    </main>
  );
}

/** A browser tells a page nothing of why its WebSocket failed, so this asks in other ways. */
import { isLoopbackHost, isLoopbackOrigin } from '../../../core/protocol/origin.ts';
import { UNRECORDED } from '../../recorder/unrecorded.ts';
import { beneathZone } from '../../recorder/unseen.ts';

const PRIVATE_HOST = /^(10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.)[\d.]+$|\.local$/;

/** Chrome had one permission for both kinds of address at first. Other browsers know none of the names. */
async function isDenied(url: URL): Promise<boolean> {
  const newer = isLoopbackHost(url.host) ? 'loopback-network' : 'local-network';
  for (const name of [newer, 'local-network-access']) {
    const status = await navigator.permissions?.query({ name } as PermissionDescriptor).catch(() => undefined);
    if (status) return status.state !== 'granted';
  }
  return false;
}

async function missingPermission(url: URL): Promise<string | undefined> {
  const isLocal = isLoopbackHost(url.host) || PRIVATE_HOST.test(url.hostname);
  if (!isLocal || isLoopbackOrigin(origin) || !(await isDenied(url))) return undefined;
  const remedy = isSecureContext
    ? "Allow it in the site's settings, then reload."
    : 'Only an https page can get it. Serve this one over https, or use the extension.';
  return `This site lacks the browser's Local Network Access permission, which a public site needs for that. ${remedy}`;
}

async function relaysRefusal(url: URL): Promise<string | undefined> {
  if (!url.searchParams.has('token')) return undefined;
  const options = { redirect: 'error', credentials: 'omit', [UNRECORDED]: true } as const;
  const response = await beneathZone(window, 'fetch')(url.href.replace(/^ws/, 'http'), options).catch(() => undefined);
  if (!response || response.ok) return undefined;
  return `It answered ${response.status}: ${(await response.text()).slice(0, 200)}`;
}

/** Says in the console why the bridge cannot be reached, if that can be known and is more than a server not running. */
export async function explainFailure(url: URL): Promise<void> {
  const reason = (await relaysRefusal(url)) ?? (await missingPermission(url));
  if (reason) console.warn(`[Stellar] Could not connect to the bridge at ${url.host}. ${reason}`);
}

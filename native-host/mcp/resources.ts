import {
  McpError,
  type Resource,
  type ResourceTemplate,
  type TextResourceContents,
} from '@modelcontextprotocol/sdk/types.js';
import { messageOf } from '../../core/protocol/peer.ts';
import type { Reach, Target } from '../hub/reach.ts';
import { framesNamed } from './choose-frame.ts';
import { addressOf, idOf, quote } from './frame-names.ts';
import { missingStep } from './missing-step.ts';
import { offersOf, pagesOf, textFrom } from './offers.ts';

/** MCP's code for a resource that does not exist. */
const NOT_FOUND = -32002;
const MARKDOWN = 'text/markdown';

export const RESOURCE_TEMPLATES: ResourceTemplate[] = [
  {
    uriTemplate: 'stellar://{tab}/store/{name}',
    name: 'store',
    description: "A store's state now",
    mimeType: MARKDOWN,
  },
  {
    uriTemplate: 'stellar://{tab}/recording/{name}',
    name: 'recording',
    description: 'A recording',
    mimeType: MARKDOWN,
  },
];

function uriOf(target: Target, kind: 'store' | 'recording' | 'page', name: string): string {
  return `stellar://${idOf(target)}/${kind}/${encodeURIComponent(name.replace(/\p{Surrogate}/gu, '\ufffd'))}`;
}

/** The list has a line for each recording, which begins with its name as a JSON string. */
async function recordingsOf(target: Target): Promise<string[]> {
  try {
    const list = await textFrom(target, 'stellar_recording', { action: 'list' });
    return [...list.matchAll(/^- ("(?:[^"\\\n]|\\.)*")/gm)].map(([, name]) => JSON.parse(name as string));
  } catch {
    return [];
  }
}

async function ownResources(target: Target): Promise<Resource[]> {
  const describe = (kind: 'store' | 'recording', names: string[]): Resource[] =>
    [...new Set(names)].map((name) => ({
      uri: uriOf(target, kind, name),
      name,
      description: `A ${kind} of ${addressOf(target)}`,
      mimeType: MARKDOWN,
    }));
  return [...describe('store', target.page?.stores ?? []), ...describe('recording', await recordingsOf(target))];
}

/** An app's resource keeps its own URI, unless several frames have it or it could pass for one of Stellar's. */
export async function listResources(reach: Reach): Promise<Resource[]> {
  const pages = await pagesOf(reach);
  const [offered, ...own] = await Promise.all([offersOf(pages, 'resources'), ...pages.map(ownResources)]);
  const apps = offered.map(({ target, offer }) => {
    const shared = offered.some((other) => other.target !== target && other.offer.uri === offer.uri);
    return shared || /^(stellar:|ui:\/\/stellar\/)/.test(offer.uri)
      ? { ...offer, uri: uriOf(target, 'page', offer.uri) }
      : offer;
  });
  return [...own.flat(), ...apps];
}

/** Throws where the URI names no open tab, or is not well formed. */
function locate(pages: Target[], uri: string): { frames: Target[]; kind?: string; name: string } {
  const [, tab, kind, encoded] = /^stellar:\/\/([^/]+)\/(store|recording|page)\/(.+)$/.exec(uri) ?? [];
  if (!tab || !encoded) return { frames: pages, name: uri };
  return { frames: framesNamed(pages, tab), kind, name: decodeURIComponent(encoded) };
}

export async function readResource(reach: Reach, uri: string): Promise<TextResourceContents> {
  const notFound = (why: unknown): McpError =>
    new McpError(NOT_FOUND, `No resource ${quote(uri)}. ${messageOf(why)}`, { uri });
  const pages = await pagesOf(reach);
  const missing = missingStep(reach);
  if (missing) throw notFound(missing);

  let place: ReturnType<typeof locate>;
  try {
    place = locate(pages, uri);
  } catch (error) {
    throw notFound(error);
  }
  const { frames, kind, name } = place;
  const [target] = frames as [Target];
  if (kind === 'store' || kind === 'recording') {
    try {
      const text = await (kind === 'store'
        ? textFrom(target, 'stellar_snapshot', { name })
        : textFrom(target, 'stellar_recording', { action: 'get', name }));
      return { uri, mimeType: MARKDOWN, text };
    } catch (error) {
      // One that is there but cannot be read, as in a paused page, is another fault.
      const names = kind === 'store' ? target.page?.stores : await recordingsOf(target);
      throw names?.includes(name) ? error : notFound(error);
    }
  }

  const found = (await offersOf(frames, 'resources')).find(({ offer }) => offer.uri === name);
  if (!found) throw notFound('List the resources again.');
  const text = await textFrom(found.target, 'stellar_read_resource', { uri: name });
  return { uri, mimeType: found.offer.mimeType ?? 'text/plain', text };
}

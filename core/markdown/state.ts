import { findingsIn } from '../findings/find.ts';
import type { StateEvent } from '../log/events.ts';
import type { Instance } from '../log/instance.ts';
import type { Exchange, Log } from '../log/log.ts';
import { actionBehind, chainText, responseBehind } from '../queries/chain.ts';
import { producedChanges, producedText } from '../queries/requests.ts';
import { latestStores } from '../queries/stores.ts';
import { oneLine, preview } from '../queries/text.ts';
import { exchangeText } from '../queries/request-wording.ts';
import { changesText, originText } from '../queries/wording.ts';
import { blocks, fenced, plain, preamble, section } from './markup.ts';

const STATE_CHARS = 20_000;
const CHANGES = 10;
const REQUESTS = 100;
const FINDINGS = 20;
const COMPONENTS = 30;

/** What a change was made with, as in ` [arguments #9: [7]]` or ` [payload #12: {"id":7}]`. Empty if nothing is known. */
export function inputsText(log: Log, event: StateEvent): string {
  if (event.call) return ` [arguments #${event.seq}: ${preview(event.call.args)}]`;
  const action = actionBehind(log, event);
  return action?.payload === undefined ? '' : ` [payload #${action.seq}: ${preview(action.payload)}]`;
}

/** One snapshot on one line, with the request that produced it. */
export function snapshotLine(log: Log, instance: Instance, index: number): string {
  if (index <= instance.first) return `snapshot ${index}: ${index ? 'the oldest still held' : 'initial state'}`;
  const event = instance.entry(index) as StateEvent;
  const request = responseBehind(log, event)?.request.seq;
  const what = changesText(instance.changesAt(index)) + originText(log, event) + chainText(log, event);
  return `snapshot ${index}: ${what}${request ? ` [request #${request}]` : ''}${inputsText(log, event)}`;
}

/** One request on one line, with the snapshots that it produced. */
export function requestLine(log: Log, exchange: Exchange, produced?: StateEvent[]): string {
  const { request } = exchange;
  return `request #${request.seq}: ${exchangeText(exchange)}${chainText(log, request)}${producedText(log, produced)}`;
}

export function storeSection(log: Log, instance: Instance, room = STATE_CHARS, changes = CHANGES): string {
  const { name, description, sourceHint, typeDefinition } = instance.store;
  const lines = [];
  for (let index = Math.max(instance.first, instance.last + 1 - changes); index <= instance.last; index++)
    lines.push(snapshotLine(log, instance, index));
  return blocks(
    `## Store ${plain(name)}`,
    description && `Purpose: ${plain(description)}`,
    sourceHint && `Source: ${plain(sourceHint)}`,
    typeDefinition && fenced(typeDefinition.slice(0, room), 'ts'),
    `### State${instance.destroyedAt === undefined ? '' : ' when it was destroyed'}`,
    fenced(preview(instance.stateAt(), room), 'json'),
    section('Latest changes', lines),
  );
}

function httpSection(log: Log): string {
  const produced = producedChanges(log);
  const all = [...log.exchanges.values()];
  const lines = all.slice(-REQUESTS).map((exchange) => requestLine(log, exchange, produced.get(exchange)));
  return blocks('## HTTP', section(`Latest ${lines.length} of ${all.length} requests`, lines) || 'No requests.');
}

function documentOf(log: Log, ...parts: string[]): string {
  const findings = findingsIn(log).map(({ message }) => message);
  if (findings.length > FINDINGS) findings.splice(FINDINGS, Infinity, `${findings.length - FINDINGS} more`);
  return blocks(preamble(log.load.mode), section('Findings', findings), ...parts);
}

/** One store for an AI: what it is for, its state, and its latest changes with their causes. */
export function storeMarkdown(log: Log, instance: Instance): string {
  return documentOf(log, storeSection(log, instance));
}

export function httpMarkdown(log: Log): string {
  return documentOf(log, httpSection(log));
}

/** The latest instance of every store, and the requests. */
export function allMarkdown(log: Log): string {
  const { shared, components } = latestStores(log);
  const stores = shared.map((instance) => storeSection(log, instance));
  const own = components.slice(0, COMPONENTS).map((one) => `${oneLine(one.id)}: ${preview(one.stateAt(), 200)}`);
  const title = `Components' state: ${own.length} of ${components.length}`;
  return documentOf(log, stores.join('\n\n') || 'No stores yet.', section(title, own), httpSection(log));
}

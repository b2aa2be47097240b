import type { LogEvent, StateEvent } from '../../core/log/events.ts';
import type { Exchange, Log } from '../../core/log/log.ts';
import { chainText, triggerText } from '../../core/queries/chain.ts';
import { effectsOf } from '../../core/findings/effects.ts';
import { snapshotName } from '../../core/queries/requests.ts';
import { oneLine, preview } from '../../core/queries/text.ts';
import { exchangeText } from '../../core/queries/request-wording.ts';
import { changesText, MODE_NOTICE, originOf } from '../../core/queries/wording.ts';
import { effectLines } from '../../core/tools/effects.ts';
import type { Subject } from './selection.ts';

const MAX_CHANGES = 20;
const VALUE_ROOM = 600;

type Lines = (string | undefined)[];

function stateLines(log: Log, event: StateEvent): Lines {
  const instance = log.instances.get(event.instance);
  const { by, source } = originOf(log, event);
  return [
    snapshotName(log, event),
    `changes: ${changesText(instance?.changesAt(instance.indexAt(event.seq)) ?? [], MAX_CHANGES)}`,
    by && `method: ${oneLine(by)}`,
    source && `source: ${oneLine(source)}`,
    event.note,
  ];
}

function exchangeLines(exchange: Exchange): Lines {
  const [sent, received] = [exchange.requestBody?.value, exchange.responseBody?.value];
  return [
    `request #${exchange.request.seq}: ${exchangeText(exchange)}`,
    sent === undefined ? undefined : `sent: ${preview(sent, VALUE_ROOM)}`,
    received === undefined ? undefined : `received: ${preview(received, VALUE_ROOM)}`,
  ];
}

function eventLines(log: Log, event: LogEvent): Lines {
  switch (event.type) {
    case 'state':
      return stateLines(log, event);
    case 'store':
      return [`${oneLine(event.instance)} snapshot 0`, `state: ${preview(event.state, VALUE_ROOM)}`];
    case 'destroy':
      return [`${oneLine(event.instance)} was destroyed`];
    case 'trigger':
      return [triggerText(event), event.payload === undefined ? '' : `payload: ${preview(event.payload, VALUE_ROOM)}`];
    default:
      return [`${event.type} #${event.seq}`];
  }
}

/**
 * Describes an entry of the panel: what it is, what caused it and what it caused. Throws an error that is fit to show.
 *
 * @example const { title, details } = describeEntry(log, selected.seq);
 */
export function describeEntry(log: Log, seq: number): Subject {
  const entry = log.get(seq);
  if (!entry) throw new Error('That entry has left the history. Select a later one.');
  const exchange = log.exchanges.get('request' in entry ? entry.request : seq);
  const event = exchange?.request ?? entry;
  const [title = '', ...facts] = exchange ? exchangeLines(exchange) : eventLines(log, event);
  const causes = event.type === 'store' ? '' : chainText(log, event);
  const effects = effectLines(log, effectsOf(log, event.seq));
  const lines = [...facts, causes && `cause:${causes}`, ...effects, MODE_NOTICE[log.load.mode]];
  return { title, details: lines.filter(Boolean).join('\n') };
}

import type { Log } from '../../../core/log/log.ts';
import { BATCH_PIECE, type PageListener, type Piece } from '../../../core/protocol/page.ts';
import type { Peer } from '../../../core/protocol/peer.ts';
import type { PendingNames } from '../../observers/stores/pending-names.ts';
import { createPostponed, type Job } from '../../recorder/postponed.ts';
import { later } from '../../recorder/unseen.ts';
import type { Readying } from '../../values/readying.ts';
import { jsonPieces } from './json-pieces.ts';

const BATCH_MS = 50;
const BATCH_SIZE = 200_000;
/** How many more rounds the events that are whole wait for later ones, which may yet show a value to be a secret. */
const PATIENCE = 10;
const PARTING_EVENTS = 500;

const dispatch = (detail: Piece): boolean => window.dispatchEvent(new CustomEvent(BATCH_PIECE, { detail }));

/** The panel that follows a log. */
export interface Follower {
  /** `after` is the last event that it has, or `null` when nobody follows. An older extension takes no pieces. */
  follow(peer: Peer<PageListener> | undefined, after: number | null, inPieces?: boolean): void;
  sendSoon(): void;
  /** Sends all that there is before it returns, if the panel lacks any event up to this one. */
  sendNow(upTo?: number): void;
  /** Sends the latest events of a page that is about to go, to a panel that may not have begun to follow it. */
  sendParting(): void;
}

export function createFollower(log: Log, readying: Readying, names: PendingNames): Follower {
  const outbox = createPostponed();
  let reader: { peer: Peer<PageListener>; sent: number; inPieces?: boolean } | undefined;
  let due = false;
  const isBusy = (): boolean => readying.wholeUpTo() < log.seq;

  function* deliver(to: typeof reader, pieces: Iterable<Piece>): Job {
    for (const piece of pieces) {
      if (!to || to !== reader) return;
      dispatch(piece);
      if (!piece.last) yield;
    }
  }

  function send(upTo = Infinity): void {
    while (reader && reader.sent < Math.min(log.seq, upTo)) {
      names.giveUp();
      readying.ready(reader.sent, upTo);
      const batch = log.since(reader.sent, reader.inPieces ? BATCH_SIZE : undefined, upTo);
      // The rest comes by itself, and a panel that heard of it would ask for it too.
      delete batch.more;
      reader.sent = batch.events.at(-1)?.seq ?? Math.min(log.seq, upTo);
      if (reader.inPieces) outbox.add(deliver(reader, jsonPieces(batch)));
      else reader.peer.tell('batch', batch);
    }
    outbox.slice();
  }

  /** It leaves what is still to be sanitized to the idle page, since finishing that here would be one long task. */
  function sendWhatIsWhole(): void {
    due = false;
    send(isBusy() ? readying.wholeUpTo() : Infinity);
    if (isBusy()) sendSoon();
  }

  function sendWhenReady(patience: number): void {
    if (patience && isBusy()) later(() => sendWhenReady(patience - 1), BATCH_MS);
    else names.whenSettled(sendWhatIsWhole);
  }

  function sendSoon(): void {
    if (due || !reader) return;
    due = true;
    later(() => sendWhenReady(PATIENCE), BATCH_MS);
  }

  return {
    follow(peer, after, inPieces) {
      reader = peer && after !== null ? { peer, sent: after, inPieces } : undefined;
      if (reader) names.whenSettled(sendWhatIsWhole);
    },
    sendSoon,
    sendNow(upTo = Infinity) {
      if (reader && reader.sent < upTo) send(upTo);
      if (upTo === Infinity) outbox.finish();
    },
    sendParting() {
      outbox.finish();
      const batch = log.since(Math.max(log.dropped, log.seq - PARTING_EVENTS), Infinity);
      for (const piece of jsonPieces(batch)) dispatch(piece);
    },
  };
}

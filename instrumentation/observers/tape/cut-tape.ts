import { beginsStep, type Cue, type Entries, type Tape, type TapedExchange } from '../../../core/recording/tape.ts';
import { asJson } from '../../../core/values/json.ts';
import { saysSecret } from '../../controls/secret-fields.ts';
import type { Recorder, Sanitizer } from '../../recorder/recorder.ts';
import { isOpaque } from '../../values/secrets/looks.ts';
import { endpointOf } from '../http/exchange.ts';
import { exclusionsOfLoad, isExcluded } from '../http/exclusions.ts';
import { disguiseStep, withoutDrafts } from './disguise-steps.ts';
import { Disguise } from './disguise.ts';
import { gapsOf } from './gaps.ts';
import { outcomeOf } from './outcome.ts';
import type { RawCue, RawExchange, Reel } from './reel.ts';
import { ruledValues } from './ruled-values.ts';

function disguiseExchange({ sentHeaders, ...exchange }: RawExchange, disguise: Disguise): TapedExchange {
  const { url, sent, body, headers, statusText } = exchange;
  const eachNamed = (entries: Entries): Entries => entries.map(([name, value]) => [name, disguise.named(name, value)]);
  // An endpoint's name may say that what it takes or gives is a secret. Its refusal only says what went wrong.
  const endpoint = endpointOf(url);
  eachNamed(sentHeaders);
  return {
    ...exchange,
    sent: sent && disguise.body(sent, endpoint),
    url: disguise.text(url),
    statusText: statusText && disguise.text(statusText),
    headers: headers && eachNamed(headers),
    body: body && disguise.body(body, (exchange.status ?? 0) < 400 ? endpoint : ''),
  };
}

function disguiseCue(raw: RawCue, disguise: Disguise): Cue {
  const cue = { ...raw, mark: undefined, field: undefined };
  if (cue.kind === 'step') return { ...cue, ...disguiseStep(cue, disguise) } as Cue;
  if (cue.kind !== 'message' && cue.kind !== 'sent') return cue;
  const { data, event, id } = cue;
  return {
    ...cue,
    data: data && disguise.body(data, event),
    event: event && disguise.text(event),
    id: id && disguise.text(id),
  };
}

type Inputs = Pick<Tape, 'address' | 'storage' | 'cues' | 'exchanges' | 'sockets' | 'dialogs'>;

function disguiseInputs(
  reel: Reel,
  cues: RawCue[],
  exchanges: RawExchange[],
  disguise: Disguise,
  sanitizer: Sanitizer,
): Inputs {
  const stored = (entries: Entries): Entries =>
    entries.map(([key, value]) => [disguise.text(key), disguise.named(key, value)]);
  // A cookie's name seldom says that it is a session's.
  const cookie = ([name, value]: Entries[number]): Entries[number] => [
    disguise.text(name),
    isOpaque(value) ? disguise.secret(value) : disguise.named(name, value),
  ];
  const answer = (given: Tape['dialogs'][number], i: number): Tape['dialogs'][number] => {
    if (typeof given !== 'string') return given;
    return saysSecret(reel.questions.get(i) ?? '', sanitizer) ? disguise.typedSecret(given) : disguise.text(given);
  };
  return {
    dialogs: reel.dialogs.map(answer),
    storage: {
      local: stored(reel.storage.local),
      session: stored(reel.storage.session),
      cookies: reel.storage.cookies.map(cookie),
    },
    exchanges: exchanges.map((exchange) => disguiseExchange(exchange, disguise)),
    cues: cues.map((cue) => disguiseCue(cue, disguise)),
    sockets: reel.sockets.map((url) => disguise.text(url)),
    address: disguise.text(reel.address).replace(/^\/*/, '/'),
  };
}

/** The reel's cues for these exchanges only. A body that came right after its headers needs no cue of its own. */
function cuesFor(reel: Reel, exchanges: RawExchange[]): RawCue[] {
  const places = new Map(exchanges.map((exchange, i) => [exchange, i]));
  return reel.cues.flatMap((cue, i): RawCue | [] => {
    if (cue.kind !== 'request' && cue.kind !== 'response' && cue.kind !== 'body') return cue;
    const [of, before] = [places.get(reel.exchanges[cue.of] as RawExchange), reel.cues[i - 1]];
    const isPrompt =
      cue.kind === 'body' && before?.kind === 'response' && before.of === cue.of && cue.t - before.t < 50;
    return of === undefined || isPrompt ? [] : { ...cue, of };
  });
}

/** The reel as far as it goes, sanitized. It teaches the sanitizer the secrets in it, too. */
export function cutTape(recorder: Recorder, reel: Reel): Tape {
  const { sanitizer, log, methods } = recorder;
  methods.sync({ after: log.seq });
  const disguise = new Disguise(sanitizer, ruledValues(recorder));
  const exchanges = reel.exchanges.filter(
    ({ url }) => !isExcluded(exclusionsOfLoad(), [url, url.slice(1), URL.parse(url, location.href)?.href ?? url]),
  );
  const all = cuesFor(reel, exchanges);
  // A secret may stand under a harmless name before it stands under its own, so the first reading only learns.
  disguiseInputs(reel, withoutDrafts(all, disguise, sanitizer), exchanges, disguise, sanitizer);
  disguise.hideCopies();
  const cues = withoutDrafts(all, disguise, sanitizer);
  const inputs = disguiseInputs(reel, cues, exchanges, disguise, sanitizer);

  const gaps = new Set([...reel.gaps].map((gap) => disguise.text(gap)));
  if (exchanges.length < reel.exchanges.length)
    gaps.add('The requests that the app excludes from recording are not held.');
  if (disguise.hasCut) gaps.add('A body was nested too deeply to be sanitized, and that part of it is left out.');
  const starts = cues.filter(beginsStep).map(({ mark }) => (mark?.load === log.load.id ? mark.seq : 0));
  methods.sync({ after: log.seq });
  const outcome = outcomeOf(log, starts, disguise, gaps);
  return asJson({
    ...inputs,
    origin: location.origin,
    startedAt: reel.startedAt,
    duration: Math.round(performance.now()),
    viewport: [innerWidth, innerHeight],
    standIns: disguise.standIns,
    gaps: gapsOf(inputs, gaps),
    outcome,
  });
}

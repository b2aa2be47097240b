/** Goes through a script's cues in their order. It waits for what the app has to do, and does or delivers the rest. */
import { beginsStep, type Cue, type StepCue } from '../../core/recording/tape.ts';
import type { Performance, Script } from '../../core/replay/script.ts';
import { addStep, currentReel } from '../observers/tape/reel.ts';
import { currentRecorder } from '../recorder/current.ts';
import { nextFrame, nextTask, pause } from '../recorder/waiting.ts';
import { type Answers, createAnswers } from './answers.ts';
import { type Channels, createChannels } from './channels.ts';
import type { Clock } from './clock.ts';
import { storesNamed } from './load-recording.ts';
import type { Pace } from './pace.ts';
import { createRenaming, type Renaming } from './renaming.ts';
import type { Hands, NotReady, Ready } from './stage.ts';

/** All in real milliseconds, counted from when the last script loaded. */
const PATIENCE = {
  /** For a request that a fixed app may no longer send: twice the time that it took, within these. */
  request: { least: 100, most: 1_000 },
  afterCode: 3_000,
  code: 500,
  /** Before a likeness will do for a target, and the page's clock moves on by itself. */
  exact: 500,
  target: 5_000,
  hover: 200,
  page: 30_000,
};
/** By this clock, a timer may come a little after its recorded time. */
const LATE_MS = 20;
/** What a fixed app may put off beyond the recording's end, as by a debounce. */
const OVERTIME_MS = 2_000;
const LINGER_MS = 200;

export interface Theatre {
  script: Script;
  clock: Clock;
  pace: Pace;
  hands(): Hands | undefined;
  beforeStep(): void;
  isCancelled(): boolean;
  note(text: string): void;
}

/** Nothing that a replay does is the consequence of what the app did last. */
function uncaused<T>(work: () => T): T {
  const causes = currentRecorder()?.causes;
  return causes ? causes.run(undefined, work) : work();
}

export class Player {
  readonly renaming: Renaming;
  readonly answers: Answers;
  readonly channels: Channels;
  readonly skipped: number[] = [];
  stop?: Performance['stop'];
  private readonly theatre: Theatre;
  private step = 0;
  /** The recorded time of the latest cue. */
  private t: number;
  /** The recorded time at which the page's clock began, less the time that has passed while waiting for targets. */
  private zero: number;
  private hasCodeLoaded = false;
  private scriptsBefore = 0;

  constructor(theatre: Theatre) {
    const { script, note } = theatre;
    this.theatre = theatre;
    this.t = this.zero = script.tape.cues[0]?.t ?? 0;
    this.renaming = createRenaming(script);
    const situation = { script, note, renaming: this.renaming, position: () => ({ step: this.step, t: this.t }) };
    this.answers = createAnswers(situation);
    this.channels = createChannels(situation);
  }

  async play(): Promise<void> {
    const { script, pace, isCancelled } = this.theatre;
    const { cues, duration } = script.tape;
    await pace.until(() => document.readyState !== 'loading', PATIENCE.page);
    await pace.until(() => document.readyState === 'complete', PATIENCE.afterCode);
    for (const [i, cue] of cues.entries()) {
      const gap = cue.t - this.t;
      if (cue.kind !== 'code') await pace.runTo(cue.t - this.zero);
      this.t = Math.max(this.t, cue.t);
      if (i > 0) await this.follow(cue, gap);
      else this.hasCodeLoaded = true;
      if (this.stop || isCancelled()) return;
    }
    await pace.runTo(duration - this.zero);
    await nextFrame();
    await pace.settle();
  }

  async linger(): Promise<void> {
    const { pace, clock } = this.theatre;
    await pace.until(() => false, LINGER_MS);
    if (this.answers.hasSpare()) await pace.runTo(clock.elapsed() + OVERTIME_MS);
    await pace.until(() => !this.answers.awaited.size, PATIENCE.page);
  }

  private async follow(cue: Cue, gap: number): Promise<void> {
    const { answers, channels, theatre } = this;
    const isLive = theatre.script.network === 'live';
    switch (cue.kind) {
      case 'code':
        return this.awaitCode(cue);
      case 'request':
        return this.awaitApp(() => answers.isTaken(cue.of), gap);
      case 'response':
      case 'body':
        this.scriptsBefore = theatre.pace.scriptsLoaded();
        uncaused(() => answers.pass(cue.of, cue.kind as 'response' | 'body'));
        return void (await theatre.pace.until(() => !answers.awaited.size, PATIENCE.page));
      case 'step':
        return this.doStep(cue);
      case 'connect':
        return isLive ? undefined : this.awaitApp(() => channels.isPlugged(cue.of), gap);
      case 'sent': {
        let isSent = isLive;
        return this.awaitApp(() => (isSent ||= channels.hasSent(cue)), gap);
      }
      default:
        // A live socket is the server's to feed, in about the time that it took.
        if (isLive) await theatre.pace.until(() => false, Math.min(gap, PATIENCE.request.most));
        else uncaused(() => channels.pass(cue));
    }
  }

  /** The clock gets to the cue first, so that the timers which the new code sets count from there. */
  private async awaitCode({ t }: Cue): Promise<void> {
    const { pace } = this.theatre;
    await pace.runTo(t - this.zero);
    await pace.until(() => pace.scriptsLoaded() > this.scriptsBefore, PATIENCE.code);
    this.hasCodeLoaded = true;
  }

  private async awaitApp(hasDone: () => boolean, gap: number): Promise<void> {
    const { pace, clock } = this.theatre;
    const { least, most } = PATIENCE.request;
    const patience = this.hasCodeLoaded ? PATIENCE.afterCode : Math.min(Math.max(gap * 2, least), most);
    const late = clock.elapsed() + LATE_MS;
    await pace.until(hasDone, patience, () => (hasDone() ? Promise.resolve() : pace.runTo(late)));
    this.hasCodeLoaded = false;
  }

  private async doStep(recorded: StepCue): Promise<void> {
    const { pace, clock, hands, note, beforeStep } = this.theatre;
    const cue = JSON.parse(JSON.stringify(recorded), (key, value: unknown) =>
      typeof value === 'string' && key !== 'path' && key !== 'action' ? this.renaming.give(value) : value,
    ) as StepCue;
    const isAside = cue.action === 'hover' || cue.action === 'scroll';
    const number = this.step + Number(beginsStep(cue));
    if (beginsStep(cue)) await nextFrame().then(storesNamed).then(pace.settle);
    await pace.until(() => !!hands(), PATIENCE.page);

    let plan = { problem: 'the page did not come to let agents operate it' } as Ready | NotReady;
    let waited = 0;
    const isSettled = (): boolean => {
      plan = hands()?.plan(cue, waited > PATIENCE.exact) ?? plan;
      return 'moves' in plan || (!!plan.isDisabled && waited > PATIENCE.exact * 2);
    };
    await pace.until(isSettled, isAside ? PATIENCE.hover : PATIENCE.target, async (now) => {
      const passed = waited > PATIENCE.exact ? Math.max(now - waited, 0) : 0;
      waited = now;
      this.zero -= passed;
      await pace.runTo(clock.elapsed() + passed);
    });

    if ('problem' in plan && !isAside && !plan.isDisabled) {
      this.stop = { step: number, problem: plan.problem, candidates: hands()?.candidates(cue) ?? [] };
      return;
    }
    this.step = number;
    const reel = currentReel();
    if (reel) addStep(reel, cue.action === 'type' ? { ...cue, secret: cue.secret === true } : cue);
    if ('problem' in plan) return void (isAside || this.skipped.includes(number) || this.skipped.push(number));
    if (plan.note) note(`Step ${number}: ${plan.note}`);
    if (!isAside) this.hasCodeLoaded = false;
    this.scriptsBefore = pace.scriptsLoaded();
    beforeStep();
    await this.move(plan).catch((error: Error) => {
      this.stop = { step: number, problem: error.message, candidates: hands()?.candidates(cue) ?? [] };
    });
  }

  /** Each event has a millisecond of its own. Vue ignores one that is no younger than its listener. */
  private async move({ moves }: Ready): Promise<void> {
    const { clock } = this.theatre;
    for (;;) {
      while (clock.stepTowards(clock.elapsed())) await nextTask();
      clock.jumpTo(clock.elapsed() + 1);
      const { done, value } = uncaused(() => moves.next());
      if (done) return;
      await (value === 'frame' ? nextFrame() : value === 'pause' ? pause(50) : nextTask());
    }
  }
}

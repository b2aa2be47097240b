import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { describeElement } from '../../../selection/describe-element.ts';
import { describeEntry } from '../../../selection/describe-entry.ts';
import type { Subject } from '../../../selection/selection.ts';
import type { Feed } from '../../model/tab/feed.ts';
import { isMarker } from '../../model/history/entry.ts';
import type { Panel } from '../../model/panel.ts';
import { Button } from '../../widgets/controls.tsx';
import './agents.css';

const LONGEST_QUESTION = 2000;

/** Point and ask: hands an element or an entry, with a question, to the agents. */
export function QuestionBox({ panel }: { panel: Panel }): VNode {
  const question = useSignal('');
  const lists = { History: panel.entries, HTTP: panel.requests, Recordings: undefined };
  const selected = lists[panel.view.value]?.selected.value;
  const entry = selected && !isMarker(selected) ? selected : undefined;

  function ask(find: () => Promise<[Feed, Subject]>): Promise<void> {
    return panel.notices.attempt('ask', async () => {
      const [feed, subject] = await find();
      await panel.agents.point(feed, subject, question.value);
      question.value = '';
      panel.notices.confirm(`Your agent can now read about ${subject.title} with stellar_selection.`);
    });
  }

  /** `$0` is set only in the frame that holds the selected element, so each is tried in turn. */
  async function findElement(): Promise<[Feed, Subject]> {
    const script = await panel.shell.inspectingScript();
    let failure: unknown;
    for (const feed of panel.tab.connected.value) {
      const frameUrl = feed.frameId ? feed.page.url : undefined;
      const evaluate = (expression: string): Promise<unknown> => panel.shell.evaluate(expression, frameUrl);
      try {
        return [feed, await describeElement({ evaluate, origin: feed.origin, script })];
      } catch (error) {
        failure ??= error;
      }
    }
    throw failure;
  }

  const aboutElement = (): unknown => ask(findElement);
  const aboutEntry = (): unknown =>
    entry && ask(async () => [entry.stretch.feed, describeEntry(entry.stretch.logAt(entry.seq), entry.seq)]);

  return (
    <div class="question-box">
      <input
        class="field"
        aria-label="Question for the agent"
        placeholder="Ask your agent…"
        maxLength={LONGEST_QUESTION}
        value={question.value}
        onInput={(event) => (question.value = event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && (entry ? aboutEntry : aboutElement)()}
      />
      <Button
        label="Ask about element"
        icon="element"
        show="icon"
        hint="Ask about the element that is selected in the Elements panel"
        onClick={aboutElement}
      />
      <Button
        label="Ask about entry"
        icon="ask"
        show="icon"
        hint="Ask about the selected entry or request"
        disabled={!entry}
        onClick={aboutEntry}
      />
    </div>
  );
}

import { Fragment, type VNode } from 'preact';
import type { Difference } from '../../../../core/replay/difference.ts';
import { sideText } from '../../../../core/replay/difference-text.ts';
import type { Json } from '../../../../core/values/encoded.ts';
import type { Panel } from '../../model/panel.ts';
import type { Summary } from '../../model/recordings/database.ts';
import type { Comparison } from '../../model/recordings/replaying.ts';
import { Button, Choice } from '../../widgets/controls.tsx';
import { Empty } from '../../widgets/messages.tsx';
import './compare.css';

const LONGEST_TITLE = 4_000;

function ValueCell({ value, side }: { value: Json | undefined; side: 'before' | 'after' }): VNode {
  if (value === undefined) return <td class="absent">nothing</td>;
  return (
    <td class={`${side} value`} title={JSON.stringify(value, null, 2).slice(0, LONGEST_TITLE)}>
      {sideText(value)}
    </td>
  );
}

/** For what only one of the two has. */
function Sides({ change, text, tone }: { change: string; text: string; tone?: string }): VNode {
  const absent = <td class="absent">nothing</td>;
  const present = <td class={tone ?? (change === 'went' ? 'before' : 'after')}>{text}</td>;
  return change === 'went' ? (
    <>
      {present}
      {absent}
    </>
  ) : (
    <>
      {absent}
      {present}
    </>
  );
}

function cellsOf(difference: Difference): [subject: VNode | string, cells: VNode] {
  const values = ({ before, after }: { before?: Json; after?: Json }): VNode => (
    <>
      <ValueCell value={before} side="before" />
      <ValueCell value={after} side="after" />
    </>
  );
  switch (difference.kind) {
    case 'state':
      return [
        <>
          {difference.store} <span class="value">{difference.path}</span>
          {!difference.lasts && <span class="absent"> not at the end</span>}
        </>,
        values(difference),
      ];
    case 'request':
      return [
        difference.request,
        difference.change === 'changed' ? values(difference) : <Sides change={difference.change} text="sent" />,
      ];
    case 'finding':
      return [
        `${difference.change === 'went' ? 'Gone' : 'New'}: ${difference.finding}`,
        <Sides change={difference.change} text={difference.text} tone="finding" />,
      ];
    case 'step':
      return ['This step', <Sides change={difference.change} text="done" />];
  }
}

export function CompareView({ panel, comparison }: { panel: Panel; comparison: Comparison }): VNode {
  const { replaying, library } = panel;
  const { differences } = comparison;
  const [first, second] = [comparison.first.summary, comparison.second.summary];
  const summaries = library.summaries.value;
  const chooser = (label: string, chosen: Summary, onChange: (summary: Summary) => unknown): VNode => (
    <th scope="col">
      <Choice
        label={label}
        options={summaries.map((summary) => [summary, summary.name] as const)}
        value={summaries.find(({ id }) => id === chosen.id) ?? chosen}
        onChange={onChange}
      />
    </th>
  );

  return (
    <div class="compare" tabIndex={0} role="region" aria-label="Comparison">
      <table>
        <thead>
          <tr>
            <th scope="col">
              <div class="corner">
                <span class="clipped">
                  {differences.length} {differences.length === 1 ? 'difference' : 'differences'}
                </span>
                <Button
                  label="Swap sides"
                  icon="compare"
                  show="icon"
                  onClick={() => replaying.compare(second, first)}
                />
              </div>
            </th>
            {chooser('Left recording', first, (summary) => replaying.compare(summary, second))}
            {chooser('Right recording', second, (summary) => replaying.compare(first, summary))}
          </tr>
        </thead>
        <tbody>
          {differences.map((difference, i) => {
            const { step, action } = difference;
            const [subject, cells] = cellsOf(difference);
            const isNextStep = differences[i - 1]?.step !== step || differences[i - 1]?.action !== action;
            return (
              <Fragment key={i}>
                {isNextStep && (
                  <tr class="step">
                    <th scope="colgroup" colSpan={3}>
                      Step {step}, {action}
                    </th>
                  </tr>
                )}
                <tr>
                  <th scope="row">{subject}</th>
                  {cells}
                </tr>
              </Fragment>
            );
          })}
        </tbody>
      </table>
      {!differences.length && (
        <Empty title="The app did the same in both">
          <p>Times, generated ids and hidden values count as no difference.</p>
        </Empty>
      )}
    </div>
  );
}

import type { Log } from '../log/log.ts';
import { requestLine } from '../markdown/state.ts';
import { chainText, triggerText } from '../queries/chain.ts';
import type { Effects } from '../findings/effects.ts';
import { snapshotName } from '../queries/requests.ts';
import { changesText, originText } from '../queries/wording.ts';

const MOST_OF_A_KIND = 30;

/**
 * What an event caused, as lines for an agent, the most telling first. Empty if it caused nothing.
 *
 * @example effectLines(log, effectsOf(log, seq)).join('\n')
 */
export function effectLines(log: Log, { findings, errors, exchanges, pending, triggers, changes }: Effects): string[] {
  const group = <T>(title: string, items: T[], line: (item: T) => string, rest: string): string[] => [
    ...(items.length ? [`${title}:`] : []),
    ...items.slice(0, MOST_OF_A_KIND).map((item) => `- ${line(item)}`),
    ...(items.length > MOST_OF_A_KIND ? [`- ${items.length - MOST_OF_A_KIND} more: see ${rest}.`] : []),
  ];
  const answered = exchanges.filter(({ response }) => response);
  return [
    ...group('Findings', findings, ({ message }) => message, 'stellar_ai_context'),
    ...group('Errors', errors, (error) => triggerText(error) + chainText(log, error), 'stellar_events'),
    ...group('Requests', answered, (exchange) => requestLine(log, exchange), 'stellar_http_traffic'),
    ...group('Still pending', pending, (exchange) => requestLine(log, exchange), 'stellar_http_traffic'),
    ...group(
      'State changes',
      changes,
      (event) => {
        const instance = log.instances.get(event.instance);
        const what = changesText(instance?.changesAt(instance.indexAt(event.seq)) ?? []);
        return `${snapshotName(log, event)}: ${what}${originText(log, event)}${chainText(log, event)}`;
      },
      'stellar_history',
    ),
    ...group('Events', triggers, (trigger) => triggerText(trigger), 'stellar_events'),
  ];
}

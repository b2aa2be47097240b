import type { Instance } from '../../log/instance.ts';
import { blocks, section } from '../../markdown/markup.ts';
import { requestLine, storeSection } from '../../markdown/state.ts';
import { chainText, triggerText } from '../../queries/chain.ts';
import { producedChanges } from '../../queries/requests.ts';
import { fit, takeLines } from '../budget.ts';
import { findingLines, recentFindings } from './findings.ts';
import { interactionHeading, interactionTree, recentInteractions } from './interactions.ts';
import { chosenStore, componentsText, everyStore, namesText, NO_STORES, type Query } from './query.ts';

/** How many of each store's changes to list, from the most wanted down to what is tried when nothing else fits. */
const DETAILS = [10, 5, 2, 1];
const MOST_ERRORS = 5;
const MOST_INTERACTIONS = 10;
const LINES_OF_AN_INTERACTION = 12;
const NEXT_STEPS = 'For more: stellar_why, stellar_snapshot with path, stellar_history, stellar_http_traffic.';

/** With `interactions`, each with its tree, in up to half of the reply. Without, there are none. */
function interactionLines({ log, args, room }: Query): string[] {
  if (!args.interactions) return [];
  const told = recentInteractions(log)
    .slice(0, MOST_INTERACTIONS)
    .map((one) => [interactionHeading(log, one), ...interactionTree(log, one, LINES_OF_AN_INTERACTION)].join('\n'));
  return takeLines(told, room / 2);
}

/** `stellar_ai_context`: findings first, then stores and requests in as much detail as fits. */
export function aiContext(query: Query): string {
  const { log, args, room } = query;
  const stores = args.name ? [chosenStore(query)] : log.instances.size ? everyStore(query) : [];
  const lastChange = (instance: Instance): number => instance.entry(instance.last)?.seq ?? 0;
  stores.sort((a, b) => lastChange(b) - lastChange(a));

  const errors = log.events.flatMap((event) => (event.type === 'trigger' && event.kind === 'error' ? [event] : []));
  const head = blocks(
    section('Findings', findingLines(recentFindings(log), room / 2)) || 'No findings.',
    section(
      'Uncaught errors',
      errors.slice(-MOST_ERRORS).map((error) => triggerText(error) + chainText(log, error)),
    ),
    section('Latest interactions, newest first', interactionLines(query)),
    !stores.length && NO_STORES,
  );

  const exchanges = [...log.exchanges.values()].slice(-2 * Math.max(...DETAILS));
  const produced = producedChanges(log, exchanges[0]?.request.seq ?? log.seq);
  const requests = exchanges.map((exchange) => requestLine(log, exchange, produced.get(exchange)));
  const brief = (shown: Instance[], detail: number): string => {
    const share = Math.max(100, (room * detail) / 25 / shown.length);
    const left = stores.slice(shown.length).map(({ store }) => store.name);
    const lines = requests.slice(-2 * detail);
    return blocks(
      head,
      ...shown.map((instance) => storeSection(log, instance, share, detail)),
      section('Other stores: pass name for one', left.length ? [namesText(left)] : []),
      !args.name && componentsText(query),
      section(`Latest ${lines.length} of ${log.exchanges.size} requests`, lines),
      NEXT_STEPS,
    );
  };

  // A store's section takes a few hundred characters at the least.
  for (let shown = stores.slice(0, Math.ceil(room / 300)); ; shown = shown.slice(0, shown.length >> 1)) {
    for (const detail of DETAILS) {
      const text = brief(shown, detail);
      if (text.length <= room) return text;
    }
    if (!shown.length) return fit(brief(shown, 1), room);
  }
}

/** An agent's events are a script's, which the reel takes for the app's own. So an act tells it of itself. */
import { checkedState } from '../../controls/roles.ts';
import { isTag } from '../../controls/tree.ts';
import { describeTarget } from '../../observers/tape/describe-target.ts';
import { tapeChoice, tapeValue } from '../../observers/tape/field-steps.ts';
import { addStep, currentReel } from '../../observers/tape/reel.ts';
import { tapeFiles } from '../../observers/tape/upload-steps.ts';
import type { Viewer } from '../dom/viewer.ts';
import { readList } from './choosing.ts';
import { parseFiles } from './files.ts';
import { isCharacter } from './keys.ts';
import type { Act } from './plan.ts';
import type { Plan } from './steps.ts';
import { fileFieldOf } from './uploading.ts';

/** Call it before the act's first event. Gives the function to call after its last. */
export function tapeAct(
  { secrets }: Viewer,
  { action, value = '' }: Act,
  { element, way, detail = '' }: Plan,
): (() => unknown) | undefined {
  const reel = currentReel();
  if (!reel) return undefined;
  if (action === 'back') addStep(reel, { action: 'go', by: -1 });
  if (action === 'navigate' && detail.startsWith(`${location.pathname}${location.search}#`))
    addStep(reel, { action: 'visit', hash: detail.replace(/^[^#]*/, '') });
  if (!element || action === 'scroll') return undefined;

  const target = describeTarget(element);
  const isTicked = /check$/.test(action) && checkedState(element) !== (action === 'check');
  if (action === 'click' || action === 'dblclick' || isTicked) addStep(reel, { action: 'click', target });
  if (action === 'dblclick' || action === 'hover') addStep(reel, { action, target });
  if (action === 'type' || action === 'clear')
    Object.assign(tapeValue(reel, element, detail, target), { commits: true });
  if (action === 'select')
    tapeChoice(reel, element, isTag(element, 'select') && element.multiple ? readList(value) : [value]);
  if (action === 'upload') tapeFiles(reel, fileFieldOf(element) ?? element, parseFiles(value, element));
  if (action === 'drag' && way) addStep(reel, { action, target, by: way });
  if (action !== 'press') return undefined;
  // Key by key, a secret would be there to read.
  if (secrets.hides(element) && isCharacter(value.replace(/^.+\+(?=.)/, '')))
    return () => tapeValue(reel, element, (element as HTMLInputElement).value ?? '');
  addStep(reel, { action, key: value, target: element.matches('body') ? undefined : target });
  return undefined;
}

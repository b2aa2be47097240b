import type { ToolCall } from '../../core/protocol/tool-call.ts';
import { nextFrame } from '../recorder/waiting.ts';
import { scrollToMiddle, surfacesOf } from './act/reach.ts';
import { lineOf, resolveTarget } from './act/target.ts';
import { survey } from './outline/survey.ts';
import { frameOrigin } from './outline/view.ts';
import type { Viewer } from './dom/viewer.ts';

/** Brings a screenshot's target into view, and gives its rectangle in the top viewport as JSON. */
export async function answerRect(viewer: Viewer, { args }: ToolCall): Promise<string> {
  const scene = { viewer, page: survey(viewer) };
  const element = resolveTarget(scene, String(args.target).trim());
  const [surface] = surfacesOf(element);
  if (!surface) throw new Error(`${lineOf(scene, element)} is hidden.`);
  scrollToMiddle(element);
  await nextFrame();
  await nextFrame();

  const { left, top, width, height } = surface.getBoundingClientRect();
  const at = { x: left, y: top };
  let view: Window = surface.ownerDocument.defaultView ?? window;
  for (; view !== view.parent; view = view.parent) {
    if (!view.frameElement)
      throw new Error('A target inside a frame of another origin cannot be placed. Leave out `target`.');
    const origin = frameOrigin(view.frameElement);
    at.x += origin.x;
    at.y += origin.y;
  }
  return JSON.stringify({ ...at, width, height, viewportWidth: view.innerWidth, viewportHeight: view.innerHeight });
}

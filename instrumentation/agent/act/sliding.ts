import { focusAt } from './focus.ts';
import { fireKey, parseKeystroke } from './keys.ts';
import { checkEnabled, reach } from './reach.ts';
import { type Plan, type Steps, Unfit } from './steps.ts';

const MAX_PRESSES = 200;

/** A slider that an app draws itself has no value to set. Its arrow keys move it, for as long as that brings it nearer. */
export function planSlide(slider: Element, text: string): Plan {
  const wanted = Number(text);
  if (!text.trim() || Number.isNaN(wanted)) throw new Unfit(slider, 'takes a number');
  checkEnabled(slider);
  reach(slider);
  const gap = (): number => wanted - Number(slider.ariaValueNow);
  const [less, more] = slider.ariaOrientation === 'vertical' ? ['Down', 'Up'] : ['Left', 'Right'];

  function* steps(): Steps {
    focusAt(slider);
    let before = Infinity;
    for (let presses = 0; presses < MAX_PRESSES && gap() !== 0 && Math.abs(gap()) < before; presses++) {
      before = Math.abs(gap());
      const stroke = parseKeystroke(`Arrow${gap() > 0 ? more : less}`);
      fireKey(slider, 'keydown', stroke);
      fireKey(slider, 'keyup', stroke);
      yield;
      // Some frameworks draw the new value only with the next frame.
      if (Math.abs(gap()) === before) yield 'frame';
    }
  }
  return {
    element: slider,
    detail: text,
    steps: steps(),
    shortfall: () => (gap() === 0 ? undefined : 'The slider stopped at another value.'),
  };
}

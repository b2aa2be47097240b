import { FRAMEWORKS } from '../../instrumentation/frameworks/frameworks.ts';
import { provideReduxGlobals } from '../../instrumentation/frameworks/redux/globals.ts';
import { arriveWithExtension } from '../../instrumentation/startup/arrive.ts';
import { TURNED_OFF } from '../switches.ts';

// Each call gives the function that takes it back, which happens before the page's first script if at all.
window.addEventListener(TURNED_OFF.find, arriveWithExtension(FRAMEWORKS, { find: true }), { once: true });
window.addEventListener(TURNED_OFF.redux, provideReduxGlobals(), { once: true });

import { REDUX_OFF } from '../../core/protocol/redux-switch.ts';
import { FRAMEWORKS } from '../../instrumentation/frameworks/frameworks.ts';
import { arriveWithExtension } from '../../instrumentation/startup/arrive.ts';
import { provideReduxGlobals } from '../../instrumentation/frameworks/redux/globals.ts';

arriveWithExtension(FRAMEWORKS, { find: true });
// Where the person has turned this off, another script says so before the page's first one runs.
window.addEventListener(REDUX_OFF, provideReduxGlobals(), { once: true });

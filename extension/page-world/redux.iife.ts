import { REDUX_OFF } from '../../core/protocol/redux-switch.ts';
import { provideReduxGlobals } from '../../instrumentation/frameworks/redux/globals.ts';

// Where the person has turned this off, another script says so before the page's first one runs.
window.addEventListener(REDUX_OFF, provideReduxGlobals(), { once: true });

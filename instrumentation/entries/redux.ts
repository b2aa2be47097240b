/** Imported for its effect, before any store is made: provides the Redux DevTools globals. */
import { FRAMEWORKS } from '../frameworks/frameworks.ts';
import { arriveWithExtension } from '../startup/arrive.ts';
import { provideReduxGlobals } from '../frameworks/redux/globals.ts';

if (typeof document !== 'undefined') arriveWithExtension(FRAMEWORKS, { find: false });
provideReduxGlobals();

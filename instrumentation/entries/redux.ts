/** Imported for its effect, before any store is made: provides the Redux DevTools globals. */
import { provideReduxGlobals } from '../frameworks/redux/globals.ts';

provideReduxGlobals();

import { REDUX_OFF } from '../../core/protocol/redux-switch.ts';

window.dispatchEvent(new Event(REDUX_OFF));

import { TURNED_OFF } from '../switches.ts';

window.dispatchEvent(new Event(TURNED_OFF.operate));

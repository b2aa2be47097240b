import type { Framework } from '../../recorder/framework.ts';

export const reduxSaga: Framework = { name: 'redux-saga' };

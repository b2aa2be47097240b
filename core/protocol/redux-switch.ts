/**
 * The extension's Redux script runs on every loopback origin, so that it is there from the first page load.
 * Where the person turned it off, this event follows on `window`, before any script of the page.
 */
export const REDUX_OFF = 'stellar:redux-off';

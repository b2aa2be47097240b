/**
 * The page script runs on every loopback origin, so that it is there from the first page load. Where the person has
 * turned a switch off, a script of one line follows it and dispatches that switch's event on `window`.
 */
export const TURNED_OFF = {
  redux: 'stellar:redux-off',
  find: 'stellar:find-off',
  operate: 'stellar:operate-off',
} as const;

/** The feature by which a page's status says that "Let agents operate", and not the app, gave it the tools below. */
export const OPERATED_BY_SWITCH = 'agent-switch';
/** The feature of an app that lets agents operate it by itself. */
export const OPERATED_BY_APP = 'agent-control';

export const OPERATING_TOOLS = ['stellar_ui', 'stellar_act', 'stellar_rect', 'stellar_behind', 'stellar_stage'];

export const OPERATING_IS_OFF =
  '"Let agents operate" is off for this origin. The person can turn it on in the Stellar tab of DevTools.';

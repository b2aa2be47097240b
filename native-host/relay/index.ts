export type { Relay, RelayLimits, RelayOptions, TokenPair } from './api.ts';
export { createRelay } from './create-relay.ts';

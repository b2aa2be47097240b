export { type StellarStateOptions, useStellarState } from '../adapters/use-stellar-state.ts';

export { type StellarStateOptions, useStellarState } from '../adapters/use-stellar-state.ts';
export { useMCPAction, useMCPGetter, useMCPTool } from '../react/mcp-hooks.ts';

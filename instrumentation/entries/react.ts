export { type StellarStateOptions, useStellarState } from '../react/use-stellar-state.ts';
export { useMCPAction, useMCPGetter, useMCPTool } from '../react/mcp-hooks.ts';

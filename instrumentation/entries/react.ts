export { type StellarStateOptions, useStellarState } from '../frameworks/react/use-stellar-state.ts';
export { useMCPAction, useMCPGetter, useMCPTool } from '../frameworks/react/mcp-hooks.ts';
export { askAgent } from '../startup/ask-agent.ts';
export type { AgentQuestion, AskAgentError } from '../agent/questions/question.ts';

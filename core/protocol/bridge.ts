export const BRIDGE_PORT = 4280;
export const RELAY_PORT = 4281;
export const BRIDGE_PATH = '/__stellar';
export const MCP_PATH = '/mcp';
export const MAX_SOCKET_MESSAGE_BYTES = 16e6;

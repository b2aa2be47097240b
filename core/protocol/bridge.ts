export const BRIDGE_PORT = 4280;
export const BRIDGE_PATH = '/__stellar';

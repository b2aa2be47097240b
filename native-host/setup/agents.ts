import { pathsOf, type Machine } from './browsers.ts';
import type { ConfigFormat } from './config-file.ts';
import { jsonConfig } from './json-config.ts';
import { tomlConfig } from './toml-config.ts';

export const AGENT_NAMES = ['claude-code', 'claude-desktop', 'cursor', 'vscode', 'codex'] as const;
export type AgentName = (typeof AGENT_NAMES)[number];

/** The file in which an agent lists its MCP servers: the current project's, where the agent has such a file. */
export function configFileOf(agent: AgentName, machine: Machine): string {
  const { platform, userHome, cwd, env } = machine;
  const { join } = pathsOf(machine);
  switch (agent) {
    case 'claude-code':
      return join(cwd, '.mcp.json');
    case 'cursor':
      return join(cwd, '.cursor', 'mcp.json');
    case 'vscode':
      return join(cwd, '.vscode', 'mcp.json');
    case 'codex':
      return join(env['CODEX_HOME'] || join(userHome, '.codex'), 'config.toml');
    case 'claude-desktop': {
      const file = join('Claude', 'claude_desktop_config.json');
      if (platform === 'win32') return join(env['APPDATA'] || join(userHome, 'AppData', 'Roaming'), file);
      if (platform === 'darwin') return join(userHome, 'Library', 'Application Support', file);
      return join(env['XDG_CONFIG_HOME'] || join(userHome, '.config'), file);
    }
  }
}

export function formatOf(agent: AgentName): ConfigFormat {
  if (agent === 'codex') return tomlConfig;
  return agent === 'vscode' ? jsonConfig('servers', { type: 'stdio' }) : jsonConfig('mcpServers');
}

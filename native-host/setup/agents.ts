import { existsSync, readdirSync } from 'node:fs';
import { pathsOf, type Machine } from './browsers.ts';
import type { ConfigFormat } from './config-file.ts';
import { jsonConfig } from './json-config.ts';
import { tomlConfig } from './toml-config.ts';

/** What set-up needs to know of the disk. */
export interface Disk {
  has(path: string): boolean;
  /** Empty for a folder that is not there. */
  namesIn(folder: string): string[];
}

interface Agent {
  /** The parts of the path of the file that lists its MCP servers: the current project's, where it has such a file. */
  config(machine: Machine, disk: Disk): string[];
  format?: ConfigFormat;
  /** The folder of the project that holds its `skills` folder. */
  skillsIn?: string;
}

const THIS_DISK: Disk = { has: existsSync, namesIn: (folder) => (existsSync(folder) ? readdirSync(folder) : []) };
const USUAL_FORMAT = jsonConfig('mcpServers');

function claudeDesktopConfig(machine: Machine, disk: Disk): string[] {
  const { platform, userHome, env } = machine;
  const { join } = pathsOf(machine);
  const file = join('Claude', 'claude_desktop_config.json');
  if (platform === 'darwin') return [userHome, 'Library', 'Application Support', file];
  if (platform !== 'win32') return [env['XDG_CONFIG_HOME'] || join(userHome, '.config'), file];

  const usual = join(env['APPDATA'] || join(userHome, 'AppData', 'Roaming'), file);
  const packages = join(env['LOCALAPPDATA'] || join(userHome, 'AppData', 'Local'), 'Packages');
  const msix = disk.namesIn(packages).find((name) => name.startsWith('Claude_'));
  if (!msix) return [usual];
  // Windows shows an MSIX app the usual file until it has one of its own, so making that would hide the person's servers.
  const own = join(packages, msix, 'LocalCache', 'Roaming', file);
  return [disk.has(own) || !disk.has(usual) ? own : usual];
}

function clineConfig(machine: Machine): string[] {
  const { userHome, env } = machine;
  const { join } = pathsOf(machine);
  const data = env['CLINE_DATA_DIR'] || join(env['CLINE_DIR'] || join(userHome, '.cline'), 'data');
  return [data, 'settings', 'cline_mcp_settings.json'];
}

const folderFrom = (variable: string, usual: string, { env, userHome }: Machine): string[] =>
  env[variable] ? [env[variable]] : [userHome, usual];

const AGENTS = {
  'claude-code': { config: ({ cwd }) => [cwd, '.mcp.json'], skillsIn: '.claude' },
  'claude-desktop': { config: claudeDesktopConfig },
  cursor: { config: ({ cwd }) => [cwd, '.cursor', 'mcp.json'], skillsIn: '.cursor' },
  vscode: {
    config: ({ cwd }) => [cwd, '.vscode', 'mcp.json'],
    format: jsonConfig('servers', { type: 'stdio' }),
    skillsIn: '.github',
  },
  codex: {
    config: (machine) => [...folderFrom('CODEX_HOME', '.codex', machine), 'config.toml'],
    format: tomlConfig,
    skillsIn: '.agents',
  },
  'gemini-cli': { config: ({ cwd }) => [cwd, '.gemini', 'settings.json'], skillsIn: '.gemini' },
  'copilot-cli': {
    config: (machine) => [...folderFrom('COPILOT_HOME', '.copilot', machine), 'mcp-config.json'],
    format: jsonConfig('mcpServers', { type: 'local', tools: ['*'] }),
    skillsIn: '.github',
  },
  windsurf: { config: ({ userHome }) => [userHome, '.codeium', 'windsurf', 'mcp_config.json'], skillsIn: '.windsurf' },
  cline: { config: clineConfig, skillsIn: '.cline' },
} satisfies Record<string, Agent>;

export type AgentName = keyof typeof AGENTS;
export const AGENT_NAMES = Object.keys(AGENTS) as AgentName[];

/** The names of their commands, which people type as well. */
export const AGENT_ALIASES: Record<string, AgentName> = { gemini: 'gemini-cli', copilot: 'copilot-cli' };

const agentNamed = (name: AgentName): Agent => AGENTS[name];

export function configFileOf(agent: AgentName, machine: Machine, disk = THIS_DISK): string {
  return pathsOf(machine).join(...agentNamed(agent).config(machine, disk));
}

export function formatOf(agent: AgentName): ConfigFormat {
  return agentNamed(agent).format ?? USUAL_FORMAT;
}

/** Nothing for an agent that reads no skill from a project. */
export function skillFileOf(agent: AgentName, machine: Machine): string | undefined {
  const { skillsIn } = agentNamed(agent);
  return skillsIn && pathsOf(machine).join(machine.cwd, skillsIn, 'skills', 'stellar', 'SKILL.md');
}

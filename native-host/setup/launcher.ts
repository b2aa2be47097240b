import { pathsOf, type Machine } from './browsers.ts';

export const HOST_FILE = 'stellar-devtools.mjs';

const NO_NODE = 'Stellar found no Node.js 20.19 or later. Install it, then run stellar-devtools install again.';
const FAIL_IF_OLD = 'process.exit(+(process.version.localeCompare("v20.19", "en", { numeric: true }) < 0))';

export interface Command {
  command: string;
  args: string[];
}

/** The script that browsers and agents start. It stays put when the project or its Node.js goes. */
export function launcherFile(home: string, machine: Machine): string {
  return pathsOf(machine).join(
    home,
    'host',
    machine.platform === 'win32' ? 'stellar-devtools.cmd' : 'stellar-devtools',
  );
}

/** Runs the launcher with no shell. Windows starts a batch file only through `cmd`. */
export function launcherCommand(home: string, machine: Machine, ...args: string[]): Command {
  const file = launcherFile(home, machine);
  return machine.platform === 'win32' ? { command: 'cmd', args: ['/c', file, ...args] } : { command: file, args };
}

export function launcherScript(home: string, node: string, machine: Machine): string {
  return machine.platform === 'win32' ? batchScript(node) : shellScript(home, node);
}

const quoted = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

function shellScript(home: string, node: string): string {
  return `#!/bin/sh
STELLAR_HOME=${quoted(home)}
export STELLAR_HOME
host="$STELLAR_HOME/host/${HOST_FILE}"
pinned=${quoted(node)}
[ -x "$pinned" ] && exec "$pinned" "$host" "$@"

# That Node.js is gone, and a browser's PATH is often bare, so look where they are usually kept.
for node in "$(command -v node)" "\${NVM_DIR:-$HOME/.nvm}"/versions/node/*/bin/node "$HOME"/.volta/bin/node \\
  "$HOME"/.local/share/fnm/node-versions/*/installation/bin/node "$HOME"/.local/share/mise/installs/node/*/bin/node \\
  "$HOME"/.asdf/installs/nodejs/*/bin/node /opt/homebrew/bin/node /usr/local/bin/node /usr/bin/node; do
  [ -x "$node" ] && "$node" -e '${FAIL_IF_OLD}' </dev/null >/dev/null 2>&1 &&
    exec "$node" "$host" "$@"
done
echo '${NO_NODE}' >&2
exit 1
`;
}

function batchScript(node: string): string {
  const lines = [
    '@echo off',
    'setlocal',
    'rem The path of Node.js below is in UTF-8. chcp must not read the input, which is for the host.',
    '"%SystemRoot%\\System32\\chcp.com" 65001 >nul <nul',
    'set "STELLAR_HOME=%~dp0.."',
    `set "STELLAR_NODE=${node.replaceAll('%', '%%')}"`,
    'if not exist "%STELLAR_NODE%" for %%n in (node.exe) do set "STELLAR_NODE=%%~$PATH:n"',
    'if not exist "%STELLAR_NODE%" set "STELLAR_NODE=%ProgramFiles%\\nodejs\\node.exe"',
    `if not exist "%STELLAR_NODE%" (echo ${NO_NODE} 1>&2 & exit /b 1)`,
    `"%STELLAR_NODE%" "%~dp0${HOST_FILE}" %*`,
  ];
  return `${lines.join('\r\n')}\r\n`;
}

import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { messageOf } from '../../core/protocol/peer.ts';
import { writeWhole } from '../system/home.ts';
import { holdsExtension } from '../system/identity.ts';
import { VERSION } from '../system/version.ts';
import { configFileOf, formatOf, skillFileOf, type AgentName } from './agents.ts';
import {
  BROWSER_NAMES,
  browsersThatRan,
  confinedFolders,
  dataFolder,
  registrationsFor,
  registrationsForProfile,
  STABLE_BROWSERS,
} from './browsers.ts';
import type { BrowserName, Machine, Registration } from './browsers.ts';
import { addServer } from './config-file.ts';
import { inTurn } from './in-turn.ts';
import { readInstallation, writeInstallation, type Installation } from './installation.ts';
import { HOST_FILE, launcherCommand, launcherFile, launcherScript } from './launcher.ts';
import { distinct, placeOf, register } from './registration.ts';
import { addSkill } from './skill.ts';

export interface InstallOptions {
  browser?: BrowserName[];
  userDataDir?: string;
  agent?: AgentName[];
  /** `false` gives the agents no skill file. */
  skill?: boolean;
}

const NONE_RAN =
  `No browser has run here yet, so the host is registered for ${STABLE_BROWSERS.join(', ')} in advance. ` +
  'For any other, start it once and run this again, or name it with --browser.';

export const extensionFolder = (home: string): string => join(home, 'extension');

/** Says so for each Snap or Flatpak browser that is on this machine. */
export function confinementNotes(browsers: BrowserName[], machine: Machine): string[] {
  return browsers.flatMap((browser) =>
    confinedFolders(browser, machine)
      .filter(existsSync)
      .map(
        (folder) =>
          `The ${folder.includes('/.var/app/') ? 'Flatpak' : 'Snap'} build of ${browser} (${folder}) is unsupported: ` +
          'its sandbox cannot start the host. The panel works there. For agents, add withStellarBridge() to the app, ' +
          'or use a browser from a .deb or .rpm package.',
      ),
  );
}

function chooseRegistrations({ browser, userDataDir }: InstallOptions, machine: Machine, home: string): Registration[] {
  const ran = browsersThatRan(machine);
  const found = ran.length ? ran : BROWSER_NAMES.filter((name) => existsSync(dataFolder(name, machine)));
  const browsers = browser ?? (found.length ? found : STABLE_BROWSERS);
  if (userDataDir) return distinct(registrationsForProfile(userDataDir, browsers, machine, home));
  if (!browser && !found.length) console.log(NONE_RAN);
  return distinct(browsers.flatMap((name) => registrationsFor(name, machine, home)));
}

/** Copies the host and the extension out of the project. Gives where the extension came from, if it is built. */
function copyProgram(program: string, home: string, machine: Machine): string | undefined {
  writeWhole(join(home, 'host', HOST_FILE), readFileSync(program), 0o755);
  writeWhole(launcherFile(home, machine), launcherScript(home, process.execPath, machine), 0o755);
  const source = join(dirname(dirname(program)), 'extension');
  const copy = extensionFolder(home);
  if (!holdsExtension(source)) return undefined;
  if (existsSync(copy) && realpathSync(copy) === realpathSync(source)) return source;
  if (existsSync(copy) && readdirSync(copy).length && !holdsExtension(copy))
    throw new Error(`${copy} holds files that are not Stellar's. Move them, or set STELLAR_HOME to another folder.`);
  rmSync(copy, { recursive: true, force: true });
  // The manifest goes first, so that the next run knows a copy that was cut short as its own.
  cpSync(join(source, 'manifest.json'), join(copy, 'manifest.json'));
  cpSync(source, copy, { recursive: true });
  return source;
}

/** Gives whether the agent's config now has the server. */
function configure({ agent, file }: Installation['agents'][number], home: string, machine: Machine): boolean {
  const command = launcherCommand(home, machine, 'mcp');
  const format = formatOf(agent);
  try {
    const changed = addServer(file, format, command);
    console.log(
      changed ? `Added the server to ${file}. Restart ${agent} to load it.` : `${file} has the server already.`,
    );
    return true;
  } catch (error) {
    console.error(`Left ${file} untouched: ${messageOf(error)}, then run this again. The entry to add is:`);
    console.error(format.add('', command, '\n'));
    return false;
  }
}

/** Adds the skill for each of these agents, and notes it in `installation`. Gives whether all could be written. */
function addSkills(agents: AgentName[], installation: Installation, machine: Machine): boolean {
  let complete = true;
  for (const file of new Set(agents.flatMap((agent) => skillFileOf(agent, machine) ?? []))) {
    try {
      const skill = addSkill(file, installation.skills);
      if (skill) installation.skills = [...installation.skills.filter((other) => other.file !== file), skill];
    } catch (error) {
      console.error(`Could not write ${file}: ${messageOf(error)}. Mend that, or pass --no-skill.`);
      complete = false;
    }
  }
  return complete;
}

/** `program` is the bundled file that is running. Gives whether every step worked. */
export function install(options: InstallOptions, program: string, home: string, machine: Machine): boolean {
  return inTurn(home, () => installAlone(options, program, home, machine));
}

function installAlone(options: InstallOptions, program: string, home: string, machine: Machine): boolean {
  const before = readInstallation(home);
  const source = copyProgram(program, home, machine);
  console.log(`Installed the host in ${join(home, 'host')}`);

  const registrations = chooseRegistrations(options, machine, home);
  // A throw-away profile takes its registration with it.
  const earlier = before?.registrations.filter(({ manifestFile }) => existsSync(dirname(manifestFile))) ?? [];
  const installation: Installation = {
    version: VERSION,
    node: process.execPath,
    registrations: distinct([...earlier, ...registrations]),
    agents: before?.agents ?? [],
    skills: before?.skills ?? [],
  };
  // Recorded first, so that uninstall also finds what a failed run left.
  writeInstallation(home, installation);
  for (const registration of registrations) {
    register(registration, launcherFile(home, machine));
    console.log(`Registered it at ${placeOf(registration)}`);
  }
  if (!options.userDataDir)
    confinementNotes(options.browser ?? BROWSER_NAMES, machine).forEach((note) => console.log(note));

  const wanted = (options.agent ?? []).map((agent) => ({ agent, file: configFileOf(agent, machine) }));
  const configured = wanted.filter((config) => configure(config, home, machine));
  const agents = [...new Map([...installation.agents, ...configured].map((config) => [config.file, config])).values()];
  const skilled = options.skill === false ? [] : configured.map(({ agent }) => agent);
  const hasSkills = addSkills(skilled, installation, machine);
  writeInstallation(home, { ...installation, agents });

  if (source) {
    console.log(
      '\nNext: open chrome://extensions, turn on Developer mode, choose "Load unpacked" and pick this folder:',
    );
    console.log(`  ${extensionFolder(home)}\nIt is a copy of ${source}\nIf it is loaded already, reload it there.`);
  } else console.log('\nNext: the extension is not built. Run "npm run build", then run this again.');
  if (!wanted.length) {
    console.log('\nThen give your agent this MCP server, or run this again with --agent NAME:');
    console.log(formatOf('claude-code').add('', launcherCommand(home, machine, 'mcp'), '\n'));
  }
  return hasSkills && configured.length === wanted.length;
}

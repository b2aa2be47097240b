import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { messageOf } from '../../core/protocol/peer.ts';
import { Network } from '../hub/network.ts';
import { VERSION } from '../system/version.ts';
import { headingOf } from '../mcp/frame-names.ts';
import { missingStep } from '../mcp/missing-step.ts';
import { crashLog } from '../hub/serve-browser.ts';
import { formatOf } from './agents.ts';
import {
  BROWSER_NAMES,
  browsersThatRan,
  registrationsFor,
  type BrowserName,
  type Machine,
  type Registration,
} from './browsers.ts';
import { hasServer } from './config-file.ts';
import { confinementNotes, extensionFolder } from './install.ts';
import { readInstallation, type Installation } from './installation.ts';
import { launcherCommand, launcherFile } from './launcher.ts';
import { isRegistered, placeOf } from './registration.ts';

const REINSTALL = 'Run "stellar-devtools install" again.';

/** One link of the chain, from the installation to a store. With a `fix`, it is broken. */
interface Check {
  finding: string;
  fix?: string;
}

function checkLauncher({ node }: Installation, home: string, machine: Machine): Check {
  const { command, args } = launcherCommand(home, machine, '--version');
  // A browser that was started from the desktop has none of the shell's PATH.
  const env = machine.platform === 'win32' ? machine.env : { HOME: machine.userHome, PATH: '/usr/bin:/bin' };
  const { status, stderr, error } = spawnSync(command, args, { env, encoding: 'utf8', timeout: 30_000 });
  const gone = existsSync(node) ? '' : `, since ${node} is gone`;
  if (status === 0) return { finding: `The host starts with a bare PATH${gone && ` on another Node.js${gone}`}` };
  const reason = error?.message ?? /^.*(Error|Stellar).*$/m.exec(stderr)?.[0] ?? `exit code ${status}`;
  return { finding: `The host does not start${gone}: ${reason}`, fix: REINSTALL };
}

/** The browsers that have run here and would not start this host. */
function unregisteredBrowsers(home: string, machine: Machine): BrowserName[] {
  const launcher = launcherFile(home, machine);
  return browsersThatRan(machine).filter(
    (name) => !registrationsFor(name, machine, home).some((registration) => isRegistered(registration, launcher)),
  );
}

/** A registration is worth nothing where its browser is absent. One for a profile folder may be for any browser. */
function checkBrowsers(registrations: Registration[], home: string, machine: Machine): Check | undefined {
  const usualPlaces = BROWSER_NAMES.flatMap((name) => registrationsFor(name, machine, home)).map(placeOf);
  const hasProfile = registrations.some((registration) => !usualPlaces.includes(placeOf(registration)));
  const missing = unregisteredBrowsers(home, machine);
  if (hasProfile || !missing.length || missing.length < browsersThatRan(machine).length) return undefined;
  return { finding: `The host is registered with no browser that has run here: ${missing.join(', ')}`, fix: REINSTALL };
}

function* checkInstallation(home: string, machine: Machine): Generator<Check> {
  const installation = readInstallation(home);
  if (!installation)
    return yield { finding: `No host is installed in ${home}`, fix: 'Run "stellar-devtools install".' };
  const { version, agents } = installation;
  yield version === VERSION
    ? { finding: `Host ${version} is installed in ${home}` }
    : { finding: `The installed host is ${version}, and this is ${VERSION}`, fix: REINSTALL };
  yield checkLauncher(installation, home, machine);

  const registrations = installation.registrations.filter(({ manifestFile }) => existsSync(dirname(manifestFile)));
  if (!registrations.length) yield { finding: 'The host is registered with no browser', fix: REINSTALL };
  const mismatch = checkBrowsers(registrations, home, machine);
  if (mismatch) yield mismatch;
  for (const registration of registrations) {
    yield isRegistered(registration, launcherFile(home, machine))
      ? { finding: `Registered at ${placeOf(registration)}` }
      : { finding: `${placeOf(registration)} is missing or leads to another host`, fix: REINSTALL };
  }

  // A project that was deleted took its config with it.
  for (const { agent, file } of agents.filter((config) => existsSync(config.file))) {
    const fix = `Run "stellar-devtools install --agent ${agent}" again.`;
    try {
      const has = hasServer(file, formatOf(agent), launcherCommand(home, machine, 'mcp'));
      yield has ? { finding: `${agent} has the server in ${file}` } : { finding: `${file} lacks the server`, fix };
    } catch (error) {
      yield { finding: `${file} cannot be read`, fix: `${messageOf(error).replace(/^it /, 'It ')}.` };
    }
  }
}

async function* checkChain(home: string, machine: Machine): AsyncGenerator<Check> {
  yield* checkInstallation(home, machine);
  const network = new Network(home);
  await network.ready();
  const browsers = network.hubs('browser').length;
  const pages = network.targets();
  if (!browsers && !pages.length) {
    const missing = unregisteredBrowsers(home, machine).join(',');
    const fix = [
      ...(missing ? [`If you use ${missing}, first run "stellar-devtools install --browser ${missing}".`] : []),
      `Start the browser, load ${extensionFolder(home)} at chrome://extensions ("Load unpacked"), and open your app.`,
      'A browser that runs with --user-data-dir needs "stellar-devtools install --user-data-dir DIR".',
      ...confinementNotes(BROWSER_NAMES, machine),
      ...(existsSync(crashLog(home)) ? [`The host's last failure is in ${crashLog(home)}`] : []),
    ];
    yield { finding: 'No browser has started the host', fix: fix.join('\n     ') };
  }
  yield { finding: `Browsers connected: ${browsers}` };
  const fix = missingStep(network);
  if (fix) yield { finding: 'No page can be reached', fix };
  for (const page of pages) yield { finding: headingOf(page) };
  if (pages.some(({ page }) => page?.stores.length)) return;
  yield {
    finding: 'No page has a store yet',
    fix: 'Open a part of the app that has state. An app that starts Stellar itself needs withStoreDiscovery(), or a store with withStellarDevtools(name) or connectStore().',
  };
}

/** Checks each link in order, and stops at the first broken one. Gives whether all hold. */
export async function doctor(home: string, machine: Machine): Promise<boolean> {
  for await (const { finding, fix } of checkChain(home, machine)) {
    console.log(fix ? `FAIL ${finding}\nFix: ${fix}` : `ok   ${finding}`);
    if (fix) return false;
  }
  console.log('Every link works.');
  return true;
}

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../core/protocol/peer.ts';
import { removeIfEmpty } from '../system/home.ts';
import { holdsExtension } from '../system/identity.ts';
import { TOKEN_NAMES, tokenFile } from '../mcp/token.ts';
import { crashLog } from '../hub/serve-browser.ts';
import { formatOf } from './agents.ts';
import { BROWSER_NAMES, registrationsFor, registrationsForProfile, type Machine } from './browsers.ts';
import { removeServer, SERVER_NAME } from './config-file.ts';
import { inTurn } from './in-turn.ts';
import { extensionFolder } from './install.ts';
import { installationFile, readInstallation } from './installation.ts';
import { HOST_FILE, launcherCommand, launcherFile } from './launcher.ts';
import { placeOf, unregister } from './registration.ts';
import { removeSkill } from './skill.ts';

/** Undoes every `install` into this home. Gives whether every step worked. */
export function uninstall({ userDataDir }: { userDataDir?: string }, home: string, machine: Machine): boolean {
  const complete = inTurn(home, () => uninstallAlone(userDataDir, home, machine));
  removeIfEmpty(home);
  return complete;
}

function uninstallAlone(userDataDir: string | undefined, home: string, machine: Machine): boolean {
  const installation = readInstallation(home);
  const launcher = launcherFile(home, machine);
  const places = [
    ...(installation?.registrations ?? []),
    ...BROWSER_NAMES.flatMap((browser) => registrationsFor(browser, machine, home)),
    ...(userDataDir ? registrationsForProfile(userDataDir, BROWSER_NAMES, machine, home) : []),
  ];
  const removed = unregister(places, launcher);
  for (const registration of removed) console.log(`Removed ${placeOf(registration)}`);

  let complete = true;
  for (const { agent, file } of installation?.agents ?? []) {
    try {
      if (removeServer(file, formatOf(agent), launcherCommand(home, machine, 'mcp')))
        console.log(`Removed the server from ${file}`);
    } catch (error) {
      console.error(`Left ${file} untouched: ${messageOf(error)}, and take "${SERVER_NAME}" out of it.`);
      complete = false;
    }
  }

  for (const skill of installation?.skills ?? []) {
    try {
      removeSkill(skill);
    } catch (error) {
      console.error(`Could not remove ${skill.file}: ${messageOf(error)}. Delete it yourself.`);
      complete = false;
    }
  }

  // STELLAR_HOME can be any folder, so only what Stellar put there goes.
  if (holdsExtension(extensionFolder(home))) rmSync(extensionFolder(home), { recursive: true, force: true });
  const tokens = TOKEN_NAMES.map((name) => tokenFile(home, name));
  for (const file of [launcher, join(home, 'host', HOST_FILE), installationFile(home), ...tokens, crashLog(home)])
    rmSync(file, { force: true });
  [join(home, 'host'), join(home, 'run')].forEach(removeIfEmpty);

  const found = installation || removed.length;
  console.log(found ? 'Uninstalled. Remove the extension at chrome://extensions.' : `Nothing is installed in ${home}.`);
  return complete;
}

import { fail } from '../fail.ts';
import { appAddress } from '../workbench/app-address.ts';
import { greeting } from '../workbench/greeting.ts';
import { serveDemoForPerson } from '../workbench/serve-demo-for-person.ts';
import { openWorkbench } from '../workbench/workbench.ts';
import { setUp } from './set-up.ts';

function ownApp(): string | undefined {
  const [address, ...more] = process.argv.slice(2);
  if (more.length) fail('`npm start` opens one app. Give its address alone, or nothing for the demo.');
  try {
    return address === undefined ? undefined : appAddress(address);
  } catch (error) {
    fail(error);
  }
}

const own = ownApp();
await setUp();
const url = own ?? (await serveDemoForPerson()).url;
await openWorkbench(url);
console.log(greeting(own ? 'Your app' : 'The demo shop', url));

import { randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { dirname, join } from 'node:path';
import { HUB_PROTOCOL } from '../../core/protocol/hub.ts';
import { errorCode, writeWhole } from '../system/home.ts';
import { newSecret } from '../system/secret.ts';

/** macOS allows 104 bytes with the closing zero, and Node cuts a longer path short without a word. */
const MAX_SOCKET_PATH_BYTES = 103;

const FOLDER = 'run';

/** How to reach one running hub. Each is a file that only its owner can read, so nobody needs to start first. */
export interface Listing {
  file: string;
  protocol: number;
  kind: 'browser' | 'bridge';
  pid: number;
  address: string;
  /** Guards a Windows pipe, which other users can open for reading. */
  secret: string;
}

export function listingsFolder(home: string): string {
  const folder = join(home, FOLDER);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}

function newAddress(folder: string, name: string): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\stellar-devtools-${name}`;
  const path = join(folder, `${name}.sock`);
  return Buffer.byteLength(path) <= MAX_SOCKET_PATH_BYTES ? path : join(mkdtempSync('/tmp/stellar-'), 'hub.sock');
}

export function newListing(home: string, kind: Listing['kind']): Listing {
  const folder = listingsFolder(home);
  chmodSync(folder, 0o700);
  const name = randomBytes(6).toString('hex');
  const file = join(folder, `${name}.json`);
  return {
    file,
    protocol: HUB_PROTOCOL,
    kind,
    pid: process.pid,
    address: newAddress(folder, name),
    secret: newSecret(),
  };
}

export function publish({ file, ...listing }: Listing): void {
  if (process.platform !== 'win32') chmodSync(listing.address, 0o600);
  writeWhole(file, JSON.stringify(listing));
}

export function withdraw({ file, address }: Listing): void {
  try {
    rmSync(file, { force: true });
    if (!address.endsWith('.sock')) return;
    rmSync(address, { force: true });
    if (dirname(address) !== dirname(file)) rmdirSync(dirname(address));
  } catch {
    // Another process was tidying it away too.
  }
}

/** The listings that are there now, without those that `known` has. */
export function readListings(home: string, known: { has(file: string): boolean } = new Set()): Listing[] {
  const folder = join(home, FOLDER);
  return readdirSync(folder).flatMap((name) => {
    const file = join(folder, name);
    if (!name.endsWith('.json') || known.has(file)) return [];
    try {
      const listing = { ...JSON.parse(readFileSync(file, 'utf8')), file } as Listing;
      return typeof listing.address === 'string' ? [listing] : [];
    } catch {
      return [];
    }
  });
}

/** Connects to a hub. One that died without tidying up is withdrawn. */
export function dial(listing: Listing): Socket {
  return connect({ path: listing.address }).on('error', (error) => {
    if (['ECONNREFUSED', 'ENOENT', 'ENOTSOCK'].includes(errorCode(error) ?? '')) withdraw(listing);
  });
}

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode } from '../system/home.ts';
import { newSecret } from '../system/secret.ts';

const LEAST_LENGTH = 16;

/** The first is that of `mcp --http`. */
export const TOKEN_NAMES = ['token', 'relay-agent-token', 'relay-page-token'] as const;
type TokenName = (typeof TOKEN_NAMES)[number];

export const tokenFile = (home: string, name: TokenName = 'token'): string => join(home, name);

/** A token is made once, so that an agent's config outlasts a restart. */
export function readToken(home: string, name?: TokenName): string {
  const file = tokenFile(home, name);
  mkdirSync(home, { recursive: true, mode: 0o700 });
  try {
    writeFileSync(file, newSecret(), { flag: 'wx', mode: 0o600 });
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
  const token = readFileSync(file, 'utf8').trim();
  if (token.length < LEAST_LENGTH)
    throw new Error(`The token in ${file} has under ${LEAST_LENGTH} characters. Delete the file to get a new one.`);
  return token;
}

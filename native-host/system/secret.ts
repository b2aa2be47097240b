import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export function newSecret(): string {
  return randomBytes(24).toString('base64url');
}

/** Compares in a time that says nothing of how much was right. */
export function isSecret(offered: unknown, secret: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return typeof offered === 'string' && timingSafeEqual(digest(offered), digest(secret));
}

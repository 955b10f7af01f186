import { createCipheriv, createDecipheriv, hash, randomBytes } from 'node:crypto';

/** Encrypts a post's password for the journal, with the site's credential as the key. The journal never holds that. */
export function encryptPassword(text: string, credential: string): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv('aes-256-gcm', hash('sha256', credential, 'buffer'), nonce);
  const encrypted = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([nonce, cipher.getAuthTag(), encrypted]).toString('base64');
}

/** Returns undefined if the credential has changed since. */
export function decryptPassword(encrypted: string, credential: string): string | undefined {
  const bytes = Buffer.from(encrypted, 'base64');
  try {
    const decipher = createDecipheriv('aes-256-gcm', hash('sha256', credential, 'buffer'), bytes.subarray(0, 12));
    decipher.setAuthTag(bytes.subarray(12, 28));
    return Buffer.concat([decipher.update(bytes.subarray(28)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

import { createServer } from 'node:net';
import { UsageError } from '@blog/shared';

/** Rejects if the port cannot be used: before any download, and with one message for both kinds of PHP. */
export function checkPort(port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer().listen(port, '127.0.0.1', () => probe.close(() => resolve()));
    probe.on('error', ({ code }: NodeJS.ErrnoException) => {
      const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be opened (${code})`;
      reject(new UsageError('port-taken', `port ${port} ${cause}. Choose another, or name none to get a free one.`));
    });
  });
}

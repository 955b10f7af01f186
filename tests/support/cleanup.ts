import { afterAll } from 'vitest';

const pending: (() => unknown)[] = [];

// Vitest loads this module anew for each test file, so the hook belongs to that file.
afterAll(async () => {
  for (const step of pending.splice(0).reverse()) await step();
});

export function afterFile(step: () => unknown): void {
  pending.push(step);
}

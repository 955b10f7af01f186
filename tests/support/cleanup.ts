const cleanups: (() => unknown)[] = [];

/** Registers a function to run when the current test file ends. The last one registered runs first. */
export function afterFile(cleanup: () => unknown): void {
  cleanups.push(cleanup);
}

export async function cleanUp(): Promise<void> {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

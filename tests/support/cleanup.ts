const pending: (() => unknown)[] = [];

export function afterFile(step: () => unknown): void {
  pending.push(step);
}

export async function cleanUp(): Promise<void> {
  for (const step of pending.splice(0).reverse()) await step();
}

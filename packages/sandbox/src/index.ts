export type { Account, Role } from './install.ts';
export { type Sandbox, type SandboxOptions, startSandbox } from './sandbox.ts';

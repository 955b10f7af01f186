export { type Account, type Role, type Sandbox, type SandboxOptions, startSandbox } from './sandbox.ts';

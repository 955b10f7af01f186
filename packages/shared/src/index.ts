export * from './errors.ts';
export * from './fields.ts';
export * from './message.ts';
export * from './percent-decode.ts';
export * from './report.ts';
export * from './retry-while-held.ts';
export * from './settings.ts';
export * from './shell.ts';

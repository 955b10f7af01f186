// Loaded ahead of a measured program, to leave its CPU time and peak memory on descriptor 3.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));

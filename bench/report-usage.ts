// Node loads this before a measured program. At exit it writes the CPU time and peak memory to file descriptor 3.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));

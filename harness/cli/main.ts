// The command without its bundle. start.ts is the one that is installed.
import { runProgram } from './program.js';

await runProgram(process.argv.slice(2));

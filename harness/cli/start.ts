#!/usr/bin/env node
// The build makes dist/bundle/main.js of this file, and puts the bundled program beside it.
import { fileURLToPath } from 'node:url';
import { requireWithBytecode } from '../support/bytecode.js';
import type * as Program from './program.js';

const program = requireWithBytecode(fileURLToPath(new URL('program.cjs', import.meta.url))) as typeof Program;

await program.runProgram(process.argv.slice(2));

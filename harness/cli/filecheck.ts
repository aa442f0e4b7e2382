import type { Command } from 'commander';
import { needsStandardInput, runFileCheck } from '../filecheck/command.js';
import { InputError } from '../support/errors.js';
import { LIMITS, formatBytes } from '../support/limits.js';

const HELP = `
FileCheck's options, with one dash or two, and with = or a space before the
value:
  --check-prefix PREFIX         use PREFIX: instead of CHECK: (repeatable)
  --check-prefixes A,B          the same, as a list
  --input-file FILE             check FILE instead of standard input
  --implicit-check-not PATTERN  add a CHECK-NOT between all checks (repeatable)
  --strict-whitespace           do not treat runs of spaces and tabs as one space
  --allow-empty                 accept an empty input
  -DNAME=VALUE                  define [[NAME]]
  @FILE                         take more arguments from FILE

Directives: CHECK:, CHECK-NEXT:, CHECK-SAME:, CHECK-NOT:, CHECK-DAG: and
CHECK-LABEL:.
Checks that do nothing draw a warning, which does not change the exit status.

Exit status: 0 the input matches; 1 it does not, or an option is wrong; 2 it
could not be checked.

Example:
  dxc -T ps_6_0 test.hlsl | dxc-backcompat filecheck test.hlsl --check-prefix=PS`;

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > LIMITS.commandOutputBytes) {
      throw new InputError(
        `The input is above the limit of ${formatBytes(LIMITS.commandOutputBytes)}.`,
        'Check a smaller part of it.',
      );
    }
  }
  return Buffer.concat(chunks);
}

async function fileCheck(args: string[]): Promise<void> {
  const cwd = process.cwd();
  const stdin = needsStandardInput(args, cwd) ? await readStandardInput() : Buffer.alloc(0);
  const { exitCode, stderr, warnings } = runFileCheck({ args, cwd, stdin });
  for (const warning of warnings) process.stderr.write(`warning: ${warning}\n`);
  process.stderr.write(stderr);
  process.exitCode = exitCode;
}

export function register(program: Command): void {
  const command = program
    .command('filecheck')
    .summary("check text against a file's CHECK lines, as DXC's FileCheck does")
    .description("Checks standard input against the CHECK lines of a file, with the verdicts of DXC's FileCheck.")
    .usage('<check-file> [options]')
    .argument('[args...]')
    .addHelpText('after', HELP)
    .action(fileCheck);
  // Commander would drop `--` and read values as options, so it sees nothing but a request for help.
  command.parseOptions = (args) =>
    args.some((word) => /^(?:-h|--?help)$/.test(word))
      ? { operands: [], unknown: ['--help'] }
      : { operands: args, unknown: [] };
}

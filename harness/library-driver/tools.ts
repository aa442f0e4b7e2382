import { optionValue, parseDxcArguments } from '../dxc/arguments.js';
import { runDxa } from './dxa.js';
import { runDxc } from './dxc.js';
import { runDxv } from './dxv.js';
import { runDxcWithValidator } from './named-validator.js';
import type { HostedCompiler } from '../host/hosted-compiler.js';
import type { HostedValidator } from '../host/hosted-validator.js';
import { ownValidatorChoice } from '../dxc/reach.js';
import { UnsupportedError } from '../support/errors.js';
import type { Place, ToolResult } from './library-call.js';

type LibraryTools = (call: Place & { name: string; args: string[] }) => Promise<ToolResult>;

/** The tools that a compiler library can stand in for. Without a validator, the library's own validates. */
export function libraryTools(compiler: HostedCompiler, validator?: HostedValidator): LibraryTools {
  return async ({ name, args, cwd, deadline }) => {
    const place = { cwd, deadline };
    if (name === 'dxa') return runDxa(place, args);
    if (name === 'dxv') return runDxv({ ...place, compiler: () => Promise.resolve(compiler), validator }, args);
    if (name !== 'dxc') throw new UnsupportedError(`${name} is needed, and a compiler library has no such tool.`);
    const parsed = parseDxcArguments(args, cwd);
    if (!ownValidatorChoice(parsed)) return runDxc({ ...place, compiler, validator }, parsed);
    return runDxcWithValidator({ ...place, compiler }, parsed, optionValue(parsed, 'dxil-dll-path') ?? '');
  };
}

import { splitResponseFile } from '../../../dxc/arguments.js';
import { remember } from '../../../support/once.js';
import { withoutQuotes, type Site } from '../command.js';
import { commandOfSettings } from '../fx-compile.js';
import { isRooted, joinPaths, partsOfPath, unknown } from '../values.js';
import { generated } from './generator-expressions.js';
import { byKeyword, isFalse, listOf, type Scope } from './scope.js';

interface Property extends Site {
  value: string;
  scope: Scope;
}

const COMMAND_KEYWORDS = (
  'OUTPUT MAIN_DEPENDENCY DEPENDS BYPRODUCTS IMPLICIT_DEPENDS WORKING_DIRECTORY COMMENT DEPFILE JOB_POOL VERBATIM ' +
  'APPEND USES_TERMINAL COMMAND_EXPAND_LISTS DEPENDS_EXPLICIT_ONLY CODEGEN TARGET PRE_BUILD PRE_LINK POST_BUILD ' +
  'SOURCES ALL RESULT_VARIABLE OUTPUT_VARIABLE ERROR_VARIABLE OUTPUT_QUIET ERROR_QUIET COMMAND_ECHO OUTPUT_FILE ' +
  'COMMAND_ERROR_IS_FATAL OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_STRIP_TRAILING_WHITESPACE TIMEOUT'
).split(' ');
const SCOPES = ['GLOBAL', 'DIRECTORY', 'TARGET', 'SOURCE', 'TARGET_DIRECTORY', 'APPEND', 'APPEND_STRING'];

/** The two ways in which CMake compiles a shader: a custom command, and properties that Visual Studio acts on. */
export class ShaderCommands {
  /** By owner: the path of a source, the name of a target, or nothing for a global one. */
  private readonly properties = new Map<string, Map<string, Property>>();

  /** `runScript` follows `cmake -P`. */
  constructor(private readonly runScript: (words: readonly string[], cwd: string, site: Site) => void) {}

  /** Says whether the command was one of these. */
  run(name: string, args: string[], scope: Scope, site: Site): boolean {
    const sourceAt = (file: string): string => joinPaths(scope.get('CMAKE_CURRENT_SOURCE_DIR'), file);
    const [first = '', second = '', third = ''] = args;
    const set = (owners: readonly string[], property: string, value: (old: string) => string): void => {
      for (const owner of owners) {
        scope.trace.step();
        const own = remember(this.properties, owner, () => new Map<string, Property>());
        own.set(property, { ...site, scope, value: scope.trace.counted(value(own.get(property)?.value ?? '')) });
      }
    };
    const get = (owner: string, missing: string): void =>
      scope.set(first, this.valueOf(owner, args.at(-1) ?? '') ?? missing);
    switch (name) {
      case 'add_custom_command':
      case 'execute_process':
        this.follow(args, scope, site);
        break;
      case 'add_custom_target':
        scope.cache.set(`target ${first}`, '');
        this.follow(['COMMAND', ...args.slice(second === 'ALL' ? 2 : 1)], scope, site);
        break;
      case 'add_library':
      case 'add_executable':
        scope.cache.set(`target ${first}`, '');
        set([first], 'SOURCES', () => args.filter((word, at) => at > 0 && word.includes('.')).join(';'));
        break;
      case 'set_source_files_properties':
      case 'set_target_properties': {
        const at = args.indexOf('PROPERTIES');
        const named = (byKeyword(args.slice(0, at), SCOPES).get('') ?? []).flatMap(listOf);
        const owners = name === 'set_target_properties' ? named : named.map(sourceAt);
        for (let index = at + 1; at >= 0 && index < args.length; index += 2)
          set(owners, args[index] ?? '', () => args[index + 1] ?? '');
        break;
      }
      case 'set_property': {
        const at = args.indexOf('PROPERTY');
        const groups = byKeyword(args.slice(0, at), SCOPES);
        const owners = groups.get('SOURCE')?.flatMap(listOf).map(sourceAt) ?? groups.get('TARGET') ?? [''];
        const added = args.slice(at + 2).join(';');
        set(owners, args[at + 1] ?? '', (old) =>
          groups.has('APPEND') && old ? `${old};${added}` : (groups.has('APPEND_STRING') ? old : '') + added,
        );
        break;
      }
      case 'get_source_file_property':
        get(sourceAt(second), 'NOTFOUND');
        break;
      case 'get_target_property':
        get(second, third.includes('LOCATION') ? unknown(`\${${second}}`) : 'NOTFOUND');
        break;
      case 'get_property':
        get(second === 'SOURCE' ? sourceAt(third) : second === 'TARGET' ? third : '', '');
        break;
      default:
        return false;
    }
    return true;
  }

  /** Properties are set one by one and in any order, so they count only at the end. */
  finish(): void {
    for (const [source, properties] of this.properties) {
      const set = [...properties].find(([name]) => /^VS_SHADER_(?:TYPE|MODEL|ENTRYPOINT|FLAGS)$/.test(name))?.[1];
      const isLeftOut = !/^fxcompile$/i.test(this.valueOf(source, 'VS_TOOL_OVERRIDE') ?? 'FxCompile');
      if (!set || isLeftOut || !isRooted(source)) continue;
      const { scope, file, line } = set;
      const get = (name: string): string => this.expanded(this.valueOf(source, `VS_SHADER_${name}`) ?? '', scope);
      const command = commandOfSettings({
        ...{ type: get('TYPE'), model: get('MODEL'), entry: get('ENTRYPOINT'), source },
        options: [
          ...(isFalse(get('DISABLE_OPTIMIZATIONS')) ? [] : ['-Od']),
          ...(isFalse(get('ENABLE_DEBUG')) ? [] : ['-Zi']),
          ...listOf(get('FLAGS')).flatMap(splitResponseFile),
        ],
      });
      scope.trace.record({ ...command, file, line, cwd: scope.get('CMAKE_CURRENT_SOURCE_DIR') });
    }
  }

  private valueOf(owner: string, name: string): string | undefined {
    return this.properties.get(owner)?.get(name)?.value;
  }

  private expanded(text: string, scope: Scope): string {
    return generated(
      text,
      scope,
      (owner, name) => this.valueOf(owner, name) ?? unknown(`$<TARGET_PROPERTY:${owner},${name}>`),
    );
  }

  private follow(args: readonly string[], scope: Scope, site: Site): void {
    const settings = byKeyword(args, [...COMMAND_KEYWORDS, 'COMMAND']);
    const [folder = '.'] = settings.get('WORKING_DIRECTORY') ?? [];
    const commands: string[][] = [];
    let open: string[] | undefined;
    for (const word of args) {
      if (word === 'COMMAND' || (open && word === '&&')) commands.push((open = []));
      else if (COMMAND_KEYWORDS.includes(word) || /^\d?(?:>>?|\|\|?|>&\d)$/.test(word)) open = undefined;
      else if (word !== 'ARGS') open?.push(word);
    }
    for (const variable of settings.get('RESULT_VARIABLE') ?? []) scope.set(variable, '0');
    for (const variable of settings.get('OUTPUT_VARIABLE') ?? []) scope.set(variable, unknown(`\${${variable}}`));
    let cwd = joinPaths(scope.get('CMAKE_CURRENT_BINARY_DIR'), this.expanded(folder, scope));
    for (const command of commands) {
      // An expression may span several arguments. Without VERBATIM, a shell parts and unquotes what is left.
      const words = listOf(this.expanded(command.join(';'), scope))
        .flatMap((word) => (/^[-/][\w-]+ +\S/.test(word) ? splitResponseFile(word) : word))
        .map((word) => (settings.has('VERBATIM') ? word : withoutQuotes(word)))
        .map((word, index) => (index === 0 ? word.replace(/^.*::(?=\w+$)/, '') : word))
        .filter(Boolean);
      if (words[0] === 'cd') cwd = joinPaths(cwd, words.at(-1) ?? '.');
      else if (words.includes('-P') && partsOfPath(words[0] ?? '').stem === 'cmake') this.runScript(words, cwd, site);
      else scope.trace.start(words, site, cwd, new Map());
    }
  }
}

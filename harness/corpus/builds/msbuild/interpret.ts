import { splitResponseFile } from '../../../dxc/arguments.js';
import { remember } from '../../../support/once.js';
import { ReadError } from '../../limits.js';
import { interpretCommands } from '../batch/interpret.js';
import type { Site } from '../command.js';
import { commandOfSettings } from '../fx-compile.js';
import { folderValue, type Interpreter, type Trace } from '../trace.js';
import { isWhollyUnknown, joinPaths, nativePath, partsOfPath, unprotect } from '../values.js';
import { Evaluation, type Item } from './evaluate.js';
import { foldersUpFrom, listOf, unescaped } from './expand.js';
import { parseProject, type XmlNode } from './xml.js';

/** The switches of FxCompile, by their metadata. */
const SWITCHES = {
  disableoptimizations: '-Od',
  enabledebugginginformation: '-Zi',
  treatwarningaserror: '-WX',
  allresourcesbound: '-all_resources_bound',
};
/** Visual Studio's own default for these is true in a configuration that uses the debug libraries. */
const ON_FOR_DEBUGGING = new Set(['disableoptimizations', 'enabledebugginginformation']);
const EVENTS = ['prebuildevent', 'prelinkevent', 'postbuildevent', 'custombuildstep'];

const isTrue = (value: string): boolean => value.toLowerCase() === 'true';

function recordShader(item: Item, project: Evaluation, trace: Trace): void {
  const get = (name: string): string => project.valueOf(item, name);
  const each = (name: string, option: string): string[] =>
    listOf(get(name)).flatMap((entry) =>
      isWhollyUnknown(entry) && option === '-D' ? [entry] : [option, unescaped(entry).replace(/^"(.*)"$/, '$1')],
    );
  const isDebug = isTrue(project.expand('$(UseDebugLibraries)', item));
  const switches = Object.entries(SWITCHES)
    .filter(([name]) => (item.metadata.has(name) ? isTrue(get(name)) : isDebug && ON_FOR_DEBUGGING.has(name)))
    .map(([, option]) => option);
  const output = get('objectfileoutput');
  const command = commandOfSettings({
    type: get('shadertype'),
    model: get('shadermodel'),
    entry: get('entrypointname'),
    options: [
      ...each('preprocessordefinitions', '-D'),
      ...each('additionalincludedirectories', '-I'),
      ...switches,
      ...splitResponseFile(unescaped(get('additionaloptions'))),
      ...(output ? ['-Fo', output] : []),
    ],
    source: unescaped(item.identity),
  });
  const setAt = { stage: item.metadata.get('shadertype'), entry: item.metadata.get('entrypointname') };
  trace.record({ ...command, file: item.file, line: item.line, cwd: project.folder, setAt });
}

/** A task whose attributes name the metadata of a kind of item runs once for each such item. */
function followTarget(target: XmlNode, project: Evaluation, trace: Trace): void {
  if (!target.children.some(({ key }) => key === 'exec' || key === 'itemgroup')) return;
  for (const node of target.children) {
    if (node.key === 'propertygroup') project.setProperties(node);
    else if (node.key === 'itemgroup') project.addItems(node);
    if (node.key !== 'exec') continue;
    const { command = '', workingdirectory = '.' } = node.attributes;
    const text = project.expand(command, node);
    const batched = /%\((\w+)\.\w+\)/.exec(text + (target.attributes.outputs ?? ''))?.[1]?.toLowerCase();
    for (const item of batched ? project.items.filter(({ type }) => type === batched) : [undefined]) {
      const own = item ? text.replace(new RegExp(`@\\(${item.type}\\)`, 'gi'), '%(Identity)') : text;
      const cwd = joinPaths(project.folder, project.expand(workingdirectory, node, item));
      // Its condition mostly asks whether the output is there already, which is no reason to pass over it.
      const isWanted = /exists/i.test(node.attributes.condition ?? '') || project.holds(node, item);
      if (isWanted) interpretCommands(unescaped(project.expand(project.withItems(own), node, item)), node, cwd, trace);
    }
  }
}

function followProject(project: Evaluation, trace: Trace): void {
  const follow = (command: string, site: Site | undefined): void =>
    site && interpretCommands(unescaped(command), site, project.folder, trace);
  for (const target of project.targets) followTarget(target, project, trace);
  for (const item of project.items) {
    if (isTrue(project.valueOf(item, 'excludedfrombuild'))) continue;
    if (item.type === 'fxcompile') recordShader(item, project, trace);
    else if (item.type === 'custombuild') follow(project.valueOf(item, 'command'), item.metadata.get('command'));
  }
  for (const event of EVENTS) {
    const command = project.definitionOf(event)?.get('command');
    follow(command?.value.trim() ?? '', command);
  }
}

/** The nearest folder with a solution, since Visual Studio sets `$(SolutionDir)` and no project does. */
function solutionFolder(project: string, trace: Trace): string {
  const own = folderValue(project);
  for (const at of foldersUpFrom(own)) {
    const entries = trace.shared.disk.entriesOf(nativePath(at) ?? '');
    const solutions = entries.filter(({ name }) => /\.slnx?$/i.test(name));
    const naming = solutions.some(({ name }) => {
      const file = trace.findFile(at, name);
      return file !== undefined && trace.read(file).toLowerCase().includes(partsOfPath(project).name.toLowerCase());
    });
    if (naming) return `${at}/`;
    if (entries.some(({ name }) => name === '.git')) break;
  }
  return `${own}/`;
}

function configurationsOf({ children }: XmlNode): string[] {
  const listed = children.flatMap((group) => group.children).filter(({ key }) => key === 'projectconfiguration');
  return listed.length > 0 ? listed.map(({ attributes }) => attributes.include ?? '') : [''];
}

/** Follows an MSBuild project in each of its configurations. */
export function msbuildInterpreter(): Interpreter {
  const parsed = new Map<string, XmlNode>();
  return ({ file }, trace) => {
    const load = (other: string): XmlNode => {
      const text = trace.read(other);
      try {
        return remember(parsed, other, () => parseProject(other, text));
      } catch (error) {
        if (other === file || !(error instanceof ReadError)) throw error;
        throw new ReadError(`of its import ${partsOfPath(other).name}, ${error.message}`);
      }
    };
    const solution = solutionFolder(file, trace);
    for (const configuration of configurationsOf(load(file))) {
      const [name = '', platform = ''] = configuration.split('|');
      const chosen = configuration ? { configuration: name, platform, platformname: platform } : {};
      const globals = new Map(Object.entries({ ...chosen, solutiondir: solution }));
      const before = trace.commands.length;
      // A project lists its configurations, and a property that nothing sets is empty: there is nothing else to try.
      trace.assumptions.isCurious = configuration === '';
      const project = new Evaluation(file, globals, load, trace);
      followProject(project, trace);
      if (configuration)
        for (const command of trace.commands.slice(before)) command.conditions?.unshift(unprotect(configuration));
    }
    parsed.delete(file);
  };
}

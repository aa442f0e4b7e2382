import path from 'node:path';
import { remember } from '../../../support/once.js';
import type { Site } from '../command.js';
import { folderValue, type Trace } from '../trace.js';
import { joinPaths, matchesWildcard, partsOfPath, pathValue, protect, unknown } from '../values.js';
import { conditionHolds } from './conditions.js';
import { expandProperties, folderAbove, listOf, type Expansion } from './expand.js';
import type { XmlNode } from './xml.js';

export interface Metadata extends Site {
  value: string;
}

export interface Item extends Site {
  /** In lower case, as are the names of its metadata. */
  type: string;
  identity: string;
  metadata: Map<string, Metadata>;
}

/** Most items of a project are C++, and have no bearing on shaders. */
const OTHER_ITEMS = /^(?:cl(?:compile|include)|compile|resourcecompile|image|link|lib|projectreference|reference)$/;
const ITEM_ATTRIBUTES = new Set(['include', 'exclude', 'remove', 'update', 'condition', 'label']);
const METADATA = /%\(\s*(?:(\w+)\.)?(\w+)\s*\)/g;

/** A project in one configuration, evaluated in MSBuild's order: properties and imports, definitions, and items. */
export class Evaluation {
  items: Item[] = [];
  readonly targets: XmlNode[] = [];
  readonly folder: string;
  private readonly properties: Map<string, string>;
  private readonly definitionGroups: XmlNode[] = [];
  private readonly itemGroups: XmlNode[] = [];
  private readonly definitions = new Map<string, Item['metadata']>();
  private readonly imported = new Set<string>();

  constructor(
    file: string,
    /** What MSBuild is started with. The project cannot change these. */
    private readonly globals: ReadonlyMap<string, string>,
    private readonly load: (file: string) => XmlNode,
    private readonly trace: Trace,
  ) {
    this.folder = folderValue(file);
    const name = protect(path.parse(file).name);
    this.properties = new Map([
      ...Object.entries({ msbuildprojectdirectory: this.folder, projectdir: `${this.folder}/` }),
      ...Object.entries({ msbuildprojectname: name, projectname: name, msbuildprojectfullpath: pathValue(file) }),
      ['os', 'Windows_NT'],
      ...globals,
    ]);
    this.importAbove('Directory.Build.props', file);
    this.importFile(file);
    this.importAbove('Directory.Build.targets', file);
    for (const group of this.definitionGroups) this.define(group);
    for (const group of this.itemGroups) this.addItems(group);
  }

  /** With an item, its `%(Name)` too. */
  expand(text: string, { file }: Site, item?: Item): string {
    const expanded = expandProperties(text, this.contextOf(file));
    return item ? this.withMetadata(expanded, item) : expanded;
  }

  holds(node: XmlNode, item?: Item): boolean {
    const { condition } = node.attributes;
    this.trace.step();
    if (condition === undefined) return true;
    return conditionHolds(condition, (text) => this.expand(text, node, item), this.contextOf(node.file), node);
  }

  valueOf(item: Item, name: string): string {
    return this.withMetadata(item.metadata.get(name)?.value ?? '', item).trim();
  }

  /** `@(Type)` and `@(Type->'%(Filename).h')`. */
  withItems(text: string): string {
    return this.trace.replace(
      text,
      /@\((\w+)\s*(?:->\s*'([^']*)')?\s*(?:,\s*'([^']*)')?\)/g,
      (_, type = '', form, joint) =>
        this.items
          .filter((item) => item.type === type.toLowerCase())
          .map((item) => this.trace.counted(form === undefined ? item.identity : this.withMetadata(form, item)))
          .join(joint ?? ';'),
    );
  }

  setProperties(group: XmlNode): void {
    if (!this.holds(group)) return;
    for (const property of group.children) {
      if (this.holds(property) && !this.globals.has(property.key))
        this.properties.set(property.key, this.expand(property.text.trim(), property));
    }
  }

  addItems(group: XmlNode): void {
    const nodes = group.children.filter(({ key }) => !OTHER_ITEMS.test(key));
    if (nodes.length === 0 || !this.holds(group)) return;
    for (const node of nodes) {
      const { include, exclude, remove, update } = node.attributes;
      if (include === undefined) {
        const isMeant = this.matcher(remove ?? update ?? '**', node);
        const meant = new Set(
          this.items.filter((item) => item.type === node.key && isMeant(item.identity) && this.holds(node, item)),
        );
        if (remove !== undefined) this.items = this.items.filter((item) => !meant.has(item));
        else for (const item of meant) this.setMetadata(item, node);
      } else if (this.holds(node)) {
        const isExcluded = this.matcher(exclude ?? '', node);
        for (const item of listOf(this.expand(include, node)).flatMap((entry) => this.itemsOf(entry, node))) {
          this.trace.step();
          if (!isExcluded(item.identity)) this.items.push(this.setMetadata(item, node));
        }
      }
    }
  }

  private itemsOf(entry: string, { key: type, file, line }: XmlNode): Item[] {
    const itemOf = (identity: string, inherited: Item['metadata'] = new Map()): Item => {
      const metadata = new Map([...(this.definitions.get(type) ?? []), ...inherited]);
      return { type, identity, metadata, file, line };
    };
    const copied = /^@\((\w+)\)$/.exec(entry)?.[1]?.toLowerCase();
    if (copied)
      return this.items.filter((item) => item.type === copied).map((item) => itemOf(item.identity, item.metadata));
    return listOf(this.withItems(entry))
      .flatMap((one) => (/[*?]/.test(one) ? this.trace.glob(this.folder, one, 'files') : [one]))
      .map((identity) => itemOf(identity));
  }

  private matcher(list: string, site: Site): (identity: string) => boolean {
    const patterns = listOf(this.withItems(this.expand(list, site))).map((pattern) =>
      joinPaths(this.folder, pattern).replaceAll('**/', '*'),
    );
    return (identity) => {
      this.trace.step(patterns.length >> 2);
      return patterns.some((pattern) => matchesWildcard(joinPaths(this.folder, identity), pattern, 'i'));
    };
  }

  private setMetadata(item: Item, node: XmlNode): Item {
    const set = (name: string, text: string, { file, line }: Site): void =>
      void item.metadata.set(name, { value: this.expand(text, { file, line }, item), file, line });
    for (const [name, text = ''] of Object.entries(node.attributes))
      if (!ITEM_ATTRIBUTES.has(name)) set(name, text, node);
    for (const child of node.children) if (this.holds(child, item)) set(child.key, child.text, child);
    return item;
  }

  /** A definition has no file yet, so `%(Filename)` and its like wait for the item. */
  private withMetadata(text: string, item: Item): string {
    if (!text.includes('%(')) return text;
    const full = joinPaths(this.folder, item.identity);
    const { stem, extension, folder } = partsOfPath(full);
    const known = new Map([
      ...Object.entries({ identity: protect(item.identity), fullpath: protect(full), filename: protect(stem) }),
      ...Object.entries({
        extension,
        rootdir: '',
        directory: protect(folder),
        recursivedir: unknown('%(RecursiveDir)'),
      }),
      ['relativedir', protect(partsOfPath(item.identity).folder)],
    ]);
    const wellKnown = (match: string, _?: string, name = ''): string =>
      (item.identity ? known.get(name.toLowerCase()) : undefined) ?? match;
    const own = this.trace.replace(text, METADATA, (match, _, name = '') =>
      known.has(name.toLowerCase()) ? match : (item.metadata.get(name.toLowerCase())?.value ?? ''),
    );
    return this.trace.replace(own, METADATA, wellKnown);
  }

  private define(group: XmlNode): void {
    const nodes = group.children.filter(({ key }) => !OTHER_ITEMS.test(key));
    if (nodes.length === 0 || !this.holds(group)) return;
    for (const node of nodes.filter((one) => this.holds(one))) {
      const metadata = remember(this.definitions, node.key, (): Item['metadata'] => new Map());
      this.setMetadata({ type: node.key, identity: '', metadata, file: node.file, line: node.line }, node);
    }
  }

  /** The settings of a kind of step that has no item, such as `PreBuildEvent`. */
  definitionOf(type: string): Item['metadata'] | undefined {
    return this.definitions.get(type);
  }

  private contextOf(file: string): Expansion {
    return { trace: this.trace, properties: this.properties, folder: this.folder, file };
  }

  private importAbove(name: string, project: string): void {
    const folder = folderAbove(this.folder, name, this.contextOf(project));
    const file = folder ? this.trace.findFile(folder, name) : undefined;
    if (file !== undefined) this.importFile(file);
  }

  private importFile(file: string): void {
    if (this.imported.has(file)) return;
    this.imported.add(file);
    this.trace.call(undefined, () => this.readChildren(this.load(file)));
  }

  private readChildren({ children }: XmlNode): void {
    for (const node of children) {
      if (node.key === 'propertygroup') this.setProperties(node);
      else if (node.key === 'itemdefinitiongroup') this.definitionGroups.push(node);
      else if (node.key === 'itemgroup') this.itemGroups.push(node);
      else if (node.key === 'target') this.targets.push(node);
      else if (node.key === 'importgroup' && this.holds(node)) this.readChildren(node);
      else if (node.key === 'import') this.readImport(node);
      else if (node.key === 'choose') {
        const chosen = node.children.find((branch) => this.holds(branch));
        if (chosen) this.readChildren(chosen);
      }
    }
  }

  /** Visual Studio's own files, and packages that were not restored, are not there to be read. */
  private readImport(node: XmlNode): void {
    const folder = folderValue(node.file);
    const { condition } = node.attributes;
    const context = { ...this.contextOf(node.file), folder };
    if (condition && !conditionHolds(condition, (text) => this.expand(text, node), context, node)) return;
    for (const pattern of listOf(this.expand(node.attributes.project ?? '', node))) {
      for (const written of /[*?]/.test(pattern) ? this.trace.glob(folder, pattern, 'files') : [pattern]) {
        const file = this.trace.findFile(folder, written);
        if (file !== undefined) this.importFile(file);
      }
    }
  }
}

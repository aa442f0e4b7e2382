import { Composer, Document, Lexer, Parser, isMap, isNode, isScalar, isSeq, visit, type CST } from 'yaml';
import { z } from 'zod';
import { InputError, messageOf } from './errors.js';
import { LIMITS } from './limits.js';
import { nearestWord } from './suggest.js';
import { readTextFile } from './text.js';

type Issue = z.core.$ZodIssue;
type Fault = { offset: number; cause: string };

const FAULTS_SHOWN = 10;
const KINDS: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'keys with values',
  record: 'keys with values',
  boolean: 'true or false',
  number: 'a number',
  int: 'a whole number',
};

/** The parser keeps its own stack, so depth is checked here, before the recursive step that builds the document. */
function parseWithinDepth(text: string, check: (faults: Fault[]) => void): Document.Parsed[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    // The stack also holds the document and the current scalar.
    if (parser.stack.length > LIMITS.nestingDepth + 2) {
      check([{ offset: parser.offset - 1, cause: `nested deeper than the limit of ${LIMITS.nestingDepth} levels` }]);
    }
  }
  return [...new Composer({ uniqueKeys: false }).compose([...tokens, ...parser.end()], true, text.length)];
}

function offsetOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

function structureFaults(document: Document): Fault[] {
  const faults: Fault[] = [];
  const anchors = new Set<string>();
  let aliases = 0;
  const add = (node: unknown, cause: string): void => void faults.push({ offset: offsetOf(node) ?? 0, cause });
  visit(document, (_, node) => {
    if (isNode(node) && node.anchor) anchors.add(node.anchor);
    if (!isMap(node)) return;
    // The library's own check for repeated keys takes quadratic time.
    const keys = new Set<string>();
    for (const { key } of node.items) {
      if (!isScalar(key)) add(key ?? node, 'a key must be plain text');
      else if (keys.has(String(key.value))) add(key, `the key "${String(key.value)}" is given twice`);
      else keys.add(String(key.value));
    }
  });
  visit(document, {
    Alias(_, alias) {
      if (++aliases === LIMITS.yamlAliases + 1) add(alias, `more aliases than the limit of ${LIMITS.yamlAliases}`);
      if (!anchors.has(alias.source)) add(alias, `*${alias.source} names no anchor; quote text that starts with *`);
    },
  });
  return faults;
}

/** Only a plainly written whole number stays a number: 1.10 is not 1.1, and a hash such as 12e4 is not 120000. */
function keepNumbersAsWritten(document: Document): void {
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value !== 'number' || scalar.source === undefined) return;
      if (!Number.isSafeInteger(scalar.value) || String(scalar.value) !== scalar.source) scalar.value = scalar.source;
    },
  });
}

function describeUnknownKeys(keys: string[], known: string[]): string {
  const describe = (key: string): string => {
    const nearest = nearestWord(key, known);
    return `unknown key "${key}"; ${nearest ? `did you mean "${nearest}"?` : `the keys here are ${known.join(', ')}`}`;
  };
  return keys.map(describe).join('\n');
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'unrecognized_keys' && issue.inst instanceof z.ZodObject) {
    return describeUnknownKeys(issue.keys, Object.keys(issue.inst.shape));
  }
  if (issue.input === undefined) return 'is missing';
  if (issue.code === 'invalid_value') return `must be ${issue.values.map(String).join(' or ')}`;
  if (issue.code !== 'invalid_type') return undefined;
  const needsQuotes = issue.expected === 'string' && typeof issue.input !== 'object';
  return `must be ${KINDS[issue.expected] ?? issue.expected}${needsQuotes ? '; put it in quotes' : ''}`;
}

/** Of a union's alternatives, reports the one that has the value's own shape. */
function innermostIssues(issue: Issue): Issue[] {
  if (issue.code !== 'invalid_union') return [issue];
  const isOtherShape = (inner: Issue): boolean => inner.code === 'invalid_type' && inner.path.length === 0;
  const fitting = issue.errors.find((alternative) => !alternative.some(isOtherShape)) ?? issue.errors[0] ?? [];
  const inner = fitting.flatMap(innermostIssues).map((each) => ({ ...each, path: [...issue.path, ...each.path] }));
  return inner.length > 0 ? inner : [issue];
}

/** Where the path leads, or the last place on it that exists. */
function locate(document: Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = offsetOf(node) ?? 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    offset = offsetOf(pair?.key ?? node) ?? offset;
  }
  return offset;
}

function schemaFaults(document: Document, error: z.ZodError): Fault[] {
  const issues = error.issues.flatMap(innermostIssues);
  // A misspelt key comes first, since it also explains the missing one.
  const unknown = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.slice(0, FAULTS_SHOWN).map((key, index) => ({
          offset: locate(document, [...issue.path, key]),
          cause: issue.message.split('\n')[index] ?? issue.message,
        }))
      : [],
  );
  const others = issues
    .filter((issue) => issue.code !== 'unrecognized_keys')
    .map((issue) => ({
      offset: locate(document, issue.path),
      cause: `${z.core.toDotPath(issue.path) || 'the file'}${/^(is|must) /.test(issue.message) ? '' : ':'} ${issue.message}`,
    }));
  return [...unknown, ...others];
}

function refuse(file: string, text: string, faults: Fault[]): InputError {
  const lines = faults
    .slice(0, FAULTS_SHOWN)
    .map(({ offset, cause }) => `${file}:${text.slice(0, offset).split('\n').length}: ${cause}`);
  if (faults.length > FAULTS_SHOWN) lines.push(`and ${faults.length - FAULTS_SHOWN} more`);
  return new InputError(lines.join('\n'), 'Correct the file and run the command again.');
}

/** As `readYamlFile`, for text that is already in hand. `file` names it in errors. */
export function parseYaml<Schema extends z.ZodType>(text: string, file: string, schema: Schema): z.output<Schema> {
  const check = (faults: Fault[]): void => {
    if (faults.length > 0) throw refuse(file, text, faults);
  };
  const [document = new Document(), second] = parseWithinDepth(text, check);
  if (second) check([{ offset: second.range[0], cause: 'a second document starts here, and only one is read' }]);
  // An unknown tag is only a warning, but it would drop the first word of text that starts with "!".
  const unknownTags = document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED');
  // Later syntax errors mostly follow from the first.
  check(
    [...document.errors, ...unknownTags].slice(0, 1).map(({ pos, message }) => ({ offset: pos[0], cause: message })),
  );
  keepNumbersAsWritten(document);
  check(structureFaults(document));
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: LIMITS.yamlAliases + 1 });
  } catch (error) {
    const cause = `its aliases cannot be expanded within the limit of ${LIMITS.yamlAliases}: ${messageOf(error)}`;
    check([{ offset: 0, cause }]);
  }
  const result = schema.safeParse(data, { error: describeIssue });
  if (!result.success) throw refuse(file, text, schemaFaults(document, result.error));
  return result.data;
}

/**
 * Reads a user's YAML file, or throws an InputError with file, line and cause.
 * Build `schema` from `z.strictObject`, so that unknown keys are noticed. An empty file is `null`.
 */
export function readYamlFile<Schema extends z.ZodType>(file: string, schema: Schema): z.output<Schema> {
  return parseYaml(readTextFile(file), file, schema);
}

import { z } from 'zod';

const MANIFEST_FORMAT_VERSION = 1;

/** A tag or a name becomes part of a URL and of a folder's name, so it holds no separator. */
export const TAG = /^v\d+\.\d+\.\d+(\.\d+)?(-[\w.-]+)?$/;
const PLAIN_NAME = /^\w[\w.+-]*$/;

const hexDigits = (count: number): z.ZodString =>
  z
    .string()
    .regex(new RegExp(`^[0-9a-fA-F]{${count}}$`), `must be ${count} hexadecimal digits`)
    .toLowerCase();
const plainName = z.string().regex(PLAIN_NAME, 'must hold only letters, digits and . _ + -');
const version = z.string().regex(/^\d+\.\d+$/, 'must be major.minor, such as 1.8');

const assetSchema = z
  .strictObject({ name: plainName, sha256: hexDigits(64).optional(), sha512: hexDigits(128).optional() })
  .refine((asset) => asset.sha256 ?? asset.sha512, 'must have a sha256 or a sha512');

const knownFile = z.strictObject({ sha256: hexDigits(64), fileVersion: z.string().optional() }).optional();
const packedFile = z.strictObject({ path: z.string(), sha256: hexDigits(64) });

const npmFields = {
  package: z.string().regex(/^(@\w[\w.-]*\/)?\w[\w.-]*@\d+\.\d+\.\d+[\w.+-]*$/, 'must be name@exact-version'),
  integrity: z.string().regex(/^sha512-[A-Za-z0-9+/]{86}==$/, "must be npm's sha512-... integrity"),
};

const npmLibrariesSchema = z.strictObject({
  ...npmFields,
  files: z.strictObject({
    'dxil.dll': packedFile.optional(),
    'dxcompiler.dll': packedFile.optional(),
    'libdxil.so': packedFile.optional(),
    'libdxcompiler.so': packedFile.optional(),
  }),
});

const releaseSchema = z.strictObject({
  tag: z.string().regex(TAG, 'must be a release tag, such as v1.8.2505.1'),
  preview: z.boolean().default(false),
  validatorVersion: version,
  shaderModel: version,
  assets: z.strictObject({ windows: assetSchema.optional(), linux: assetSchema.optional() }),
  files: z
    .strictObject({
      'dxil.dll': knownFile,
      'dxcompiler.dll': knownFile,
      'dxc.exe': knownFile,
      'dxv.exe': knownFile,
      'libdxil.so': knownFile,
      'libdxcompiler.so': knownFile,
      dxc: knownFile,
      dxv: knownFile,
    })
    .default({}),
  npm: npmLibrariesSchema.optional(),
});

const fieldsSchema = z.strictObject({
  formatVersion: z.literal(MANIFEST_FORMAT_VERSION, {
    error: `must be ${MANIFEST_FORMAT_VERSION}; a higher one needs a newer dxc-backcompat`,
  }),
  defaults: z.strictObject({
    validators: z.array(z.string()),
    compilers: z.array(z.string()).default(['latest']),
  }),
  releases: z.array(releaseSchema),
  compilers: z.array(z.strictObject({ name: plainName, note: z.string(), npm: npmLibrariesSchema })).default([]),
  ignoredTags: z.array(z.string()).default([]),
  wineRuntime: z
    .strictObject({
      node: z.strictObject({ ...npmFields, files: z.strictObject({ 'node.exe': packedFile }) }),
      koffi: z.strictObject({ ...npmFields, files: z.strictObject({ 'koffi.node': packedFile }) }),
    })
    .optional(),
});

/** `v1.8.2502` and `1.8.2502` name the same release. */
export function withoutV(name: string): string {
  return name.replace(/^v(?=\d)/i, '');
}

function checkNames(fields: z.output<typeof fieldsSchema>, context: z.RefinementCtx): void {
  const refuse = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const names = new Set<string>();
  const claim = (name: string, path: (string | number)[]): void => {
    if (names.has(name)) refuse(path, `${name} is pinned twice`);
    names.add(name);
  };
  fields.releases.forEach(({ tag }, index) => claim(withoutV(tag), ['releases', index, 'tag']));
  fields.defaults.validators.forEach((name, index) => {
    if (!names.has(withoutV(name))) refuse(['defaults', 'validators', index], `${name} is not under releases`);
  });
  fields.compilers.forEach(({ name }, index) => claim(name, ['compilers', index, 'name']));
  fields.defaults.compilers.forEach((name, index) => {
    if (name === 'latest' || names.has(withoutV(name))) return;
    refuse(['defaults', 'compilers', index], `${name} is under neither releases nor compilers`);
  });
}

export const manifestSchema = fieldsSchema.superRefine(checkNames);

export type Asset = z.output<typeof assetSchema>;
export type ReleaseFields = z.output<typeof releaseSchema>;

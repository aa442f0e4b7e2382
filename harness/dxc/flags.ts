/** The names of a set of flags, from bit 0 up. A bit without a name is unused. */
export type FlagNames = readonly (string | undefined)[];

/** A module's flags: the fields of DXC's ShaderFlags. */
export const SHADER_FLAGS: FlagNames = [
  'disable optimizations',
  'disable math refactoring',
  'double precision',
  'force early depth stencil',
  'raw and structured buffers',
  'low precision present',
  'double extensions',
  'MSAD',
  'all resources bound',
  'viewport and RT array index',
  'inner coverage',
  'stencil ref',
  'tiled resources',
  'UAV load additional formats',
  'level 9 comparison filtering',
  '64 UAVs',
  'UAVs at every stage',
  'raw and structured buffers via shader 4.x',
  'ROVs',
  'wave ops',
  'int64 ops',
  'view ID',
  'barycentrics',
  'native low precision',
  'shading rate',
  'raytracing tier 1.1',
  'sampler feedback',
  'atomic int64 on typed resource',
  'atomic int64 on group shared',
  'derivatives in mesh and amplification shaders',
  'resource descriptor heap indexing',
  'sampler descriptor heap indexing',
  'atomic int64 on heap resource',
  'resources may not alias',
  'advanced texture ops',
  'writeable MSAA textures',
  undefined,
  'sample cmp gradient or bias',
  'extended command info',
  'uses derivatives',
  'requires group',
];

/** The features in the part SFI0 and in the functions of RDAT: DXC's ShaderFeatureInfo, then OptFeatureInfo. */
export const FEATURES: FlagNames = [
  'double precision',
  'raw and structured buffers via shader 4.x',
  'UAVs at every stage',
  '64 UAVs',
  'minimum precision',
  'double extensions',
  '11.1 shader extensions',
  'level 9 comparison filtering',
  'tiled resources',
  'stencil ref',
  'inner coverage',
  'UAV load additional formats',
  'ROVs',
  'viewport and RT array index',
  'wave ops',
  'int64 ops',
  'view ID',
  'barycentrics',
  'native low precision',
  'shading rate',
  'raytracing tier 1.1',
  'sampler feedback',
  'atomic int64 on typed resource',
  'atomic int64 on group shared',
  'derivatives in mesh and amplification shaders',
  'resource descriptor heap indexing',
  'sampler descriptor heap indexing',
  undefined,
  'atomic int64 on heap resource',
  'advanced texture ops',
  'writeable MSAA textures',
  'sample cmp gradient or bias',
  'extended command info',
  ...Array<undefined>(7),
  'uses derivatives',
  'requires group',
];

export interface Flag {
  name: string;
  mask: bigint;
}

/** The flags that are set, lowest first. One that has no name is called by its bit's number. */
export function flagsIn(value: bigint, names: FlagNames): Flag[] {
  const flags: Flag[] = [];
  for (let bit = 0, mask = 1n; mask <= value; bit++, mask <<= 1n) {
    if (value & mask) flags.push({ name: names[bit] ?? `bit ${bit}`, mask });
  }
  return flags;
}

export const hex = (value: number | bigint): string => `0x${value.toString(16)}`;

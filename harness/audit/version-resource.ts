export interface VersionResource {
  /** Four numbers, such as 1.8.2502.8. Validators up to 1.8.2407 begin with 101. */
  version: string;
  /** The first eight digits of the commit, where the product version ends with one. */
  commit?: string;
}

/** Gives nothing for a file that is no Windows binary, or has no readable version. */
export async function readVersionResource(bytes: Buffer): Promise<VersionResource | undefined> {
  const { NtExecutable, NtExecutableResource, Resource } = await import('resedit');
  try {
    const { entries } = NtExecutableResource.from(NtExecutable.from(bytes, { ignoreCert: true }), true);
    const [info] = Resource.VersionInfo.fromEntries(entries);
    if (!info) return undefined;
    const { fileVersionMS: high, fileVersionLS: low } = info.fixedInfo;
    const [language] = info.getAllLanguagesForStringValues();
    const product = language && info.getStringValues(language).ProductVersion;
    const commit = /\(([0-9a-f]{8})[0-9a-f]*\)$/.exec(product ?? '')?.[1];
    return {
      version: [high >>> 16, high & 0xffff, low >>> 16, low & 0xffff].join('.'),
      commit: commit === '00000000' ? undefined : commit,
    };
  } catch {
    return undefined;
  }
}

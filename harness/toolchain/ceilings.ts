import { compareVersions, shaderModelOf, type Version } from '../dxc/version.js';

/** The newest shader models that the parts of a pair know. */
export interface Ceilings {
  compiler: Version;
  /** What the stamp allows, which may be a preview that the validator cannot be trusted with. */
  stamp: Version;
  validator: Version;
}

export function ceilingsOf(compilerVersion: Version, stamp: Version, released?: Version): Ceilings {
  const stamped = shaderModelOf(stamp);
  const validator = released && compareVersions(released, stamped) < 0 ? released : stamped;
  return { compiler: shaderModelOf(compilerVersion), stamp: stamped, validator };
}

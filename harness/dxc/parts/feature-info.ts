import { FEATURES, hex } from '../flags.js';
import { Cursor, decodeWith, type DecodedPart, type Field } from './decoded.js';

export const FEATURE_BYTES = 8;

export function featuresField(name: string, bytes: Buffer): Field {
  const value = bytes.readBigUInt64LE();
  return { name, value: hex(value), flags: { value, names: FEATURES } };
}

/** SFI0. */
export function decodeFeatureInfo(part: Buffer): DecodedPart {
  return decodeWith((tables) => {
    const fields = [featuresField('FeatureFlags', new Cursor(part).take(FEATURE_BYTES, 'the flags'))];
    tables.push({ name: 'FeatureInfo', offset: 0, bytes: FEATURE_BYTES, count: 1, records: [{ fields }] });
  });
}

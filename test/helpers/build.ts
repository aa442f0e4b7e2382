import { build, buildIsCurrent } from '../../scripts/setup/build.js';

// The command and its workers run from dist/, so it must be current before any test.
export default async function setUp() {
  if (!buildIsCurrent()) await build();
}

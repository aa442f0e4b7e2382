import { execa } from 'execa';

// The command and its workers run from dist/, so it must be current before any test.
export default async function build() {
  await execa('tsc', ['--project', 'tsconfig.build.json'], { preferLocal: true, stdio: 'inherit' });
}

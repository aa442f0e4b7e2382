import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packagePath } from '../../harness/support/package.js';
import { cli } from '../helpers/cli.js';
import { temporaryFolder } from '../helpers/folders.js';

const tutorial = readFileSync(packagePath('docs/tutorial.md'), 'utf8');
const blocksOf = (language) =>
  [...tutorial.matchAll(new RegExp(`^\`\`\`${language}\\r?\\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);

/** A line of `...` stands for any lines, and `...` within a line for any text there. */
function patternOf(lines) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const parts = lines.map((line) =>
    line === '...'
      ? '(?:.*\\n)*?'
      : `${line
          .split(/ ?\.\.\./)
          .map(literal)
          .join('.*')}\\n`,
  );
  return new RegExp(`^${parts.join('')}$`);
}

test("the tutorial's commands print what it shows", async () => {
  const cwd = temporaryFolder({ 'demo/terrain.hlsl': blocksOf('hlsl')[0] });
  const exitCodes = [];
  for (const block of blocksOf('console')) {
    const [command, ...shown] = block.trimEnd().split(/\r?\n/);
    const { stderr, stdout, exitCode } = await cli(command.replace('$ npm run backcompat -- ', '').split(' '), { cwd });
    expect(`${stderr}\n${stdout}\n`, command).toMatch(patternOf(shown));
    exitCodes.push(exitCode);
  }
  expect(exitCodes).toEqual([1, 0, 1, 0, 0, 0]);
});

import path from 'node:path';
import { PACKAGE_NAME } from '../support/package.js';

/** How this process was started, so that a command which reproduces a failure can be pasted where it was typed. */
export function launcher(): string[] {
  const script = process.argv[1] ?? '';
  const { npm_package_name: project, npm_lifecycle_event: event, npm_command: npmCommand } = process.env;
  if (project === PACKAGE_NAME && (event === 'backcompat' || event === 'start') && process.platform !== 'win32') {
    return ['npm', 'run', 'backcompat', '--'];
  }
  if (path.basename(script) === PACKAGE_NAME) return npmCommand ? ['npx', PACKAGE_NAME] : [PACKAGE_NAME];
  return ['node', script];
}

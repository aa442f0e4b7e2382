import { appendFile } from 'node:fs/promises';
import path from 'node:path';
import { annotationsOf } from '../report/annotations.js';
import { oneLine, withoutCommands } from '../report/escape.js';
import { azureAnnotation, azureSummary, githubAnnotation } from '../report/logging-commands.js';
import type { Results } from '../results/schema.js';
import { messageOf } from '../support/errors.js';
import { isInside, withForwardSlashes } from '../support/files.js';

// What is said to GitHub Actions and Azure Pipelines. Elsewhere these do nothing.

function isAzure(): boolean {
  return process.env.TF_BUILD?.toLowerCase() === 'true';
}

/** GitHub finds an annotation's file from the root of the checkout, wherever the command ran. */
function pathInWorkspace(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const absolute = path.resolve(file);
  return withForwardSlashes(workspace && isInside(workspace, absolute) ? path.relative(workspace, absolute) : file);
}

export function annotate(results: Results): void {
  const isGithub = process.env.GITHUB_ACTIONS === 'true';
  if (!isGithub && !isAzure()) return;
  const lines = annotationsOf(results).map(({ file, ...annotation }) =>
    // Azure's agent itself turns an absolute path into one in the repository.
    isGithub
      ? githubAnnotation({ ...annotation, file: file && pathInWorkspace(file) })
      : azureAnnotation({ ...annotation, file: file && path.resolve(file) }),
  );
  process.stdout.write(lines.join(''));
}

/** `file` holds what `render` gives. A summary that cannot be written does not change the verdict. */
export async function addSummary(file: string, render: () => string): Promise<void> {
  if (isAzure()) process.stdout.write(azureSummary(file));
  const stepSummary = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (stepSummary) await appendFile(stepSummary, render());
  } catch (error) {
    console.error(withoutCommands(oneLine(`warning: cannot write the step summary: ${messageOf(error)}`)));
  }
}

import { readFileSync } from 'node:fs';

/** @typedef {import('vitest/node').TestCase | import('vitest/node').TestSuite} TestOrSuite */

/**
 * `skipIf` takes no reason, so its condition stands in for one.
 * @param {TestOrSuite} test
 * @returns {string | undefined}
 */
function conditionOf({ module, location, parent }) {
  const line = location && readFileSync(module.moduleId, 'utf8').split('\n')[location.line - 1];
  const condition = /\.skipIf\((.*?)\)\(/.exec(line ?? '')?.[1];
  if (condition) return `It does not run where ${condition}.`;
  return parent.type === 'suite' ? conditionOf(parent) : undefined;
}

/** vitest only counts the tests that it skipped. This names each, with its reason. */
export default class SkippedReporter {
  /** @param {import('vitest/node').Vitest} vitest */
  onInit(vitest) {
    this.namePattern = vitest.config.testNamePattern;
  }

  /** @param {readonly import('vitest/node').TestModule[]} modules */
  onTestRunEnd(modules) {
    const lines = modules.flatMap((module) =>
      [...module.children.allTests('skipped')].flatMap((test) => {
        const result = test.result();
        const reason = (result.state === 'skipped' && result.note) || conditionOf(test);
        // -t marks all that it leaves out as skipped.
        if (this.namePattern && !reason) return [];
        return [`  ${module.relativeModuleId} > ${test.fullName}`, ...(reason ? [`    ${reason}`] : [])];
      }),
    );
    if (lines.length > 0) console.log(['Skipped:', ...lines].join('\n'));
  }
}

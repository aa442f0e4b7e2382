/** vitest only counts the tests that it skipped. This names each, with the reason that it gave. */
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
        const reason = result.state === 'skipped' ? result.note : undefined;
        // -t marks all that it leaves out as skipped.
        if (this.namePattern && !reason) return [];
        return [`  ${module.relativeModuleId} > ${test.fullName}`, ...(reason ? [`    ${reason}`] : [])];
      }),
    );
    if (lines.length > 0) console.log(['Skipped:', ...lines].join('\n'));
  }
}

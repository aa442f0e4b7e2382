import type { Site } from '../command.js';
import type { Interpreter } from '../trace.js';
import { SimpleCommands } from './simple-commands.js';
import type { Command } from './syntax.js';
import { matchesCase, testHolds } from './test.js';

class Shell extends SimpleCommands {
  protected runAll(commands: readonly Command[]): boolean {
    let succeeded = true;
    for (const command of commands) if (!this.leaving) succeeded = this.run(command);
    return succeeded;
  }

  private run(command: Command): boolean {
    const { input, output, trace } = this;
    trace.step();
    if (command.input) {
      const text = this.expander.text(command.input.word);
      const lines =
        command.input.kind === 'file' ? trace.linesOf(this.variables.cwd, text) : text.replace(/\n$/, '').split('\n');
      this.input = text === '' ? [] : lines;
    }
    if (command.hidesOutput) this.output = undefined;
    const succeeded = trace.blocks.inside(() => this.runBare(command));
    Object.assign(this, { input, output });
    return succeeded;
  }

  private runBare(command: Command): boolean {
    const { expander, trace, variables } = this;
    const site = { file: this.file, line: command.line };
    switch (command.kind) {
      case 'simple':
        return this.runSimple(command, site);
      case 'group':
        return this.runAll(command.body);
      case 'subshell':
        return this.inSubshell(command.body);
      case 'function':
        return Boolean(this.functions.set(command.name, { body: command.body, file: this.file }));
      case 'arithmetic':
        return expander.number(expander.text(command.expression).trim() || '1') > 0;
      case 'test':
        return testHolds({ args: command.words.map((word) => expander.pattern(word)), trace, site }, variables, true);
      case 'pipeline':
        for (const stage of command.commands.slice(0, -1)) this.input = this.capture(() => this.inSubshell([stage]));
        return this.runAll(command.commands.slice(-1)) !== command.isNegated;
      case 'chain':
        return command.rest.reduce(
          (succeeded, next) => (succeeded === next.needs ? this.runAll([next.command]) : succeeded),
          this.run(command.first),
        );
      case 'if':
        return this.runAll(
          command.branches.find(({ condition }) => this.holds(condition, site))?.body ?? command.otherwise,
        );
      case 'case': {
        const value = expander.text(command.word);
        const taken = command.branches.find(({ patterns }) =>
          patterns.some((one) => matchesCase(value, expander.pattern(one), trace)),
        );
        return this.runAll(taken?.body ?? []);
      }
      case 'for':
        for (const value of command.words ? expander.fields(command.words) : variables.args) {
          variables.set(command.name, value);
          if (!this.turn(command.body)) break;
        }
        return true;
      case 'while':
        return this.repeat(command);
    }
  }

  /** A program in a condition is taken to succeed, and the script is read once more as if it had not. */
  private holds(condition: readonly Command[], { file, line }: Site): boolean {
    const { guesses } = this;
    const succeeded = this.runAll(condition);
    if (guesses === this.guesses) return succeeded;
    return this.trace.assumptions.holds(`${file}:${line} succeeds`, succeeded, `the other answer on line ${line}`);
  }

  private turn(body: readonly Command[]): boolean {
    this.trace.step();
    this.runAll(body);
    const goesOn = this.leaving === undefined || this.leaving === 'continue';
    if (goesOn || this.leaving === 'break') this.leaving = undefined;
    return goesOn;
  }

  /** A loop that waits, as a watcher does, has shown all that it does after one turn. */
  private repeat({ condition, needs, body, after }: Extract<Command, { kind: 'while' }>): boolean {
    const { pauses } = this;
    for (let { guesses } = this; this.runAll(condition) === needs; { guesses } = this) {
      const isGuess = guesses !== this.guesses;
      if (!this.turn(body) || isGuess || (pauses !== this.pauses && !after && this.input.length === 0)) break;
      if (after) this.run(after);
    }
    return true;
  }
}

export const interpretShell: Interpreter = (start, trace) => void new Shell(start, trace).source(start.file);

import { Evaluator, Lexer, Parser, data } from '@actions/expressions';

const USUAL_FUNCTIONS = { cancelled: () => false };

function evaluateOne(expression, contexts, functions) {
  const definitions = Object.entries({ ...USUAL_FUNCTIONS, ...functions }).map(([name, compute]) => ({
    ...{ name, minArgs: 0, maxArgs: 1 },
    call: (argument) => JSON.parse(JSON.stringify(compute(argument?.coerceString())), data.reviver),
  }));
  const parsed = new Parser(new Lexer(expression).lex().tokens, Object.keys(contexts), definitions).parse();
  const byName = new Map(definitions.map((definition) => [definition.name.toLowerCase(), definition]));
  return new Evaluator(parsed, JSON.parse(JSON.stringify(contexts), data.reviver), byName).evaluate().coerceString();
}

/** Fills in each `${{ }}` with GitHub's own evaluator. */
export function evaluate(text, contexts, functions = {}) {
  return String(text).replace(/\$\{\{(.*?)\}\}/gs, (_, expression) => evaluateOne(expression, contexts, functions));
}

/** A step's or a job's `if`. Unless it asks about cancelling, it holds only when nothing before it has failed. */
export function holds(condition = 'true', hasFailed, contexts, functions = {}) {
  if (hasFailed && !condition.includes('cancelled()')) return false;
  return evaluateOne(`!!(${condition.replace(/^\$\{\{|\}\}$/g, '')})`, contexts, functions) === 'true';
}

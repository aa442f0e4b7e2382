import { UnavailableError } from '../support/errors.js';

export interface Available<Candidate, Value> {
  value: Value;
  passedOver: { candidate: Candidate; error: UnavailableError }[];
}

/** Tries each candidate in turn. When none can be had, the error gives every reason and every way out. */
export async function firstAvailable<Candidate, Value>(
  candidates: readonly Candidate[],
  attempt: (candidate: Candidate) => Promise<Value>,
): Promise<Available<Candidate, Value>> {
  const passedOver: Available<Candidate, Value>['passedOver'] = [];
  for (const candidate of candidates) {
    try {
      return { value: await attempt(candidate), passedOver };
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      passedOver.push({ candidate, error });
    }
  }
  const joined = (texts: (string | undefined)[], separator = '\n'): string =>
    [...new Set(texts)].filter(Boolean).join(separator);
  const errors = passedOver.map(({ error }) => error);
  throw new UnavailableError(
    joined(errors.map(({ message }) => message)),
    joined(
      errors.map(({ remedy }) => remedy),
      '\nOr: ',
    ),
  );
}

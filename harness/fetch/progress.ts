/** What is happening to one download, which `label` names. */
export type Progress = { label: string } & Step;

export type Step =
  | { kind: 'started'; from: string }
  | { kind: 'received'; bytes: number; total?: number }
  | { kind: 'waiting'; reason: string }
  | { kind: 'finished' }
  | { kind: 'failed' };

export interface StoreHooks {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Tells the hooks of one download, from its start to its end. */
export async function withProgress<T>(
  hooks: StoreHooks,
  label: string,
  from: string,
  work: (report: (step: Step) => void) => Promise<T>,
): Promise<T> {
  const report = (step: Step): void => hooks.onProgress?.({ label, ...step });
  report({ kind: 'started', from });
  try {
    const result = await work(report);
    report({ kind: 'finished' });
    return result;
  } catch (error) {
    report({ kind: 'failed' });
    throw error;
  }
}

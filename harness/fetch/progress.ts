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

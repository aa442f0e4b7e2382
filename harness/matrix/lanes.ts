/**
 * Works through `jobs` in order, `width` at a time, and empties the list as it goes so that finished work can be freed.
 * After an error no new job starts; the error is thrown once the others have ended.
 */
export async function inLanes<Job>(jobs: Job[], width: number, work: (job: Job) => Promise<void>): Promise<void> {
  const errors: unknown[] = [];
  const lane = async (): Promise<void> => {
    for (let job = jobs.pop(); job !== undefined && errors.length === 0; job = jobs.pop()) {
      await work(job).catch((error: unknown) => errors.push(error));
    }
  };
  jobs.reverse();
  await Promise.all(Array.from({ length: Math.min(width, jobs.length) }, lane));
  if (errors.length > 0) throw errors[0];
}

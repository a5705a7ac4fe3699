import type { Assignment, HeldModel, JobControl, JobResult } from '@meshwright/core/internal';

/** A job with all that it reads. */
export interface Work extends Assignment {
  held: HeldModel;
}

/** Where the server's jobs run: in its own processes, or behind a queue. */
export interface Runner {
  run(work: Work, timeoutSeconds: number, control: JobControl): Promise<JobResult>;
  close(): Promise<void>;
}

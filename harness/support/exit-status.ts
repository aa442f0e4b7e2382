export const ExitStatus = {
  passed: 0,
  failed: 1,
  badInput: 2,
  incomplete: 3,
  interrupted: 130,
} as const;

export type ExitStatus = (typeof ExitStatus)[keyof typeof ExitStatus];

export type Progress = (done: number, total: number, subject: string, activity?: string) => void;

/** It may take many minutes, so a log says at once that it has begun. */
export const INSTALLING = 'Installing';

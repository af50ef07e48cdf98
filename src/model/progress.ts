export type Progress = (done: number, total: number, subject: string, activity?: string) => void;

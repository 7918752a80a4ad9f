import { parentPort } from "node:worker_threads";

/** Each task is answered once, in order, with a value or an error. Stages may come before the answer. */
export type FromSolver = { stage: string } | { value: unknown } | { error: string };

export const post = (message: FromSolver): void => parentPort?.postMessage(message);

export const announce = (stage: string): void => post({ stage });

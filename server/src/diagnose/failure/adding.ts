import type { Fix } from "../../network/diagnostic";
import type { Network } from "../../network/network";
import { above, linesOf } from "../source-line";

export const isEditable = ({ files }: Network): boolean => files[0]?.format === "survey";

/** Adds statements that hold for the whole job, below the file's title and opening comments. */
export function adding(network: Network, title: string, statement: string): Fix[] {
  if (!isEditable(network)) return [];
  const first = linesOf(network.files[0]).findIndex((text) => !/^\s*(#|title\b|$)/i.test(text));
  return [{ title, edits: above(network, { file: 0, line: Math.max(0, first) + 1 }, statement, false) }];
}

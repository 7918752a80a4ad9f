import { angleOf, lengthOf, type BookedAngle, type BookedLength } from "../value";
import type { Layout } from "./header";

/** Names, then numbers, then the description. */
export function sdrFields(layout: Layout, record: string, names: number, numbers: number): string[] {
  let at = 4;
  const take = (width: number) => record.slice(at, (at += width)).trim();
  const widths = [...Array<number>(names).fill(layout.name), ...Array<number>(numbers).fill(layout.number)];
  return [...widths.map(take), record.slice(at).trim()];
}

export const sdrLength = ({ length }: Layout, text: string): BookedLength | undefined =>
  text ? lengthOf(text, length) : undefined;

export const sdrAngle = ({ angle }: Layout, text: string): BookedAngle | undefined =>
  text ? angleOf(text, angle) : undefined;

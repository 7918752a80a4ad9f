import { quoteText } from "../../../../grammar/src";
import type { Network } from "../../network/network";
import type { Notation } from "../../network/notation";
import { figure, lengthFigure } from "./numbers";

export function titleLines(title: string): string[] {
  const line = title.replace(/\s+/g, " ").trim().slice(0, 200);
  return line ? [`title ${/[#"“„”]/.test(line) ? quoteText(line) : line}`] : [];
}

/** `units` and `axes` are always stated where nothing comes before. */
export function notationLines(to: Notation, from?: Notation): string[] {
  const lines: string[] = [];
  if (to.angle !== from?.angle || to.length !== from.length) lines.push(`units ${to.angle} ${to.length}`);
  if (to.axes.join() !== from?.axes.join()) lines.push(`axes ${to.axes.join(" ")}`);
  if (to.azimuthsFrom !== (from?.azimuthsFrom ?? "north")) lines.push(`azimuths from ${to.azimuthsFrom}`);
  if (to.clockwise !== (from?.clockwise ?? true)) lines.push(`angles ${to.clockwise ? "" : "counter"}clockwise`);
  return lines;
}

/** What holds for the whole job. */
export function jobLines({ confidence, precision, planeOnly, reductions, notation, files }: Network): string[] {
  const { scale, unknownScale, curvature, grid } = reductions;
  const lines: string[] = [];
  if (confidence !== 0.95) lines.push(`confidence ${figure(100 * confidence)}%`);
  if (precision !== "auto") lines.push(`precision ${precision}`);
  if (planeOnly) lines.push("adjust plane");
  if (scale) lines.push(`scale ${scale.factor}`);
  if (unknownScale) lines.push("scale unknown");
  if (curvature) lines.push(`curvature refraction ${curvature.refraction}`);
  if (grid) {
    const { words, definition, height, geoid, geoidFile } = grid;
    const folder = files[0].name.replace(/[^/\\]*$/, "");
    const path = geoidFile?.name.slice(geoidFile.name.startsWith(folder) ? folder.length : 0);
    const options = [
      !Number.isNaN(height) && `height ${lengthFigure(height, notation)}`,
      !Number.isNaN(geoid) && `geoid ${lengthFigure(geoid, notation)}`,
      path !== undefined && `geoid ${quoteText(path)}`,
    ];
    lines.push(["grid", words ?? quoteText(definition.text), ...options.filter(Boolean)].join(" "));
  }
  return lines;
}

import { cited, type Line } from "../../../../grammar/src";
import { Clusters } from "../../network/clusters";
import { NONE } from "../../network/network";
import { Cursor } from "./cursor";
import { Draft } from "./draft";

export function readSame(cursor: Cursor, { names }: Line): void {
  cursor.draft.mentions++;
  cursor.draft.same.push(names.map((name) => ({ id: name.id, span: cursor.span(name) })));
}

/** For each name that `same` joins to another, the one that the point is reported under. */
export function canonicalNames({ same }: Draft): Map<string, string> {
  const ids = [...new Set(same.flat().map(({ id }) => id))];
  const places = new Map(ids.map((id, place) => [id, place]));
  const clusters = new Clusters(ids.length);
  for (const [first, ...others] of same)
    for (const other of others) clusters.join(places.get(first.id) ?? 0, places.get(other.id) ?? 0);
  return new Map(ids.map((id, place) => [id, ids[clusters.rootOf(place)]]));
}

/** Gives the points their other names. `apart` is the job as it was read before they were joined. */
export function noteAliases(draft: Draft, apart: Draft): void {
  for (const names of draft.same)
    names.forEach(({ id, span }, place) => {
      const point = draft.network.points[draft.indexOf(draft.nameOf(id)) ?? NONE];
      if (point && point.id !== id && !point.aliases?.includes(id)) point.aliases = [...(point.aliases ?? []), id];
      // The first may be a new name for all the others, unless that leaves nothing to join.
      if (apart.has(id) || (place === 0 && names.length > 2)) return;
      const message = `No other line names ${cited(id)}, so nothing is joined to it. Is it spelt as they have it?`;
      draft.report({ span, severity: "warning", code: "unused-name", message });
    });
}

import type { Location, Position } from "vscode-languageserver";
import { isDeclaration, mentionsIn, reachOf } from "./mentions";
import { rangeOn, type Source } from "./source";
import type { Workspace } from "./workspace";

/** A point's declarations; without any, its first set-up or else its first mention. On an `include`, the file. */
export function definition(workspace: Workspace, source: Source, position: Position): Location[] {
  const included = workspace.included(source, source.parsed(position.line));
  if (included) return [{ uri: included.uri, range: rangeOn(0, { start: 0, end: 0 }) }];
  const name = source.nameAt(position);
  if (!name) return [];
  const own = workspace.jobOf(source).members.flatMap((member) => mentionsIn(member, name.id));
  const mentions = own.some(isDeclaration) ? own : reachOf(workspace, source, name.id).mentions;
  const declarations = mentions.filter(isDeclaration);
  const first = mentions.find(({ by }) => by === "station") ?? mentions[0];
  return (declarations.length > 0 ? declarations : [first]).map(({ uri, range }) => ({ uri, range }));
}

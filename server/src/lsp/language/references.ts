import type { Location, ReferenceParams } from "vscode-languageserver";
import { isDeclaration, reachOf } from "./mentions";
import type { Source } from "./source";
import type { Workspace } from "./workspace";

export function references(workspace: Workspace, source: Source, { position, context }: ReferenceParams): Location[] {
  const name = source.nameAt(position);
  const mentions = name ? reachOf(workspace, source, name.id).mentions : [];
  return mentions
    .filter((mention) => context.includeDeclaration || !isDeclaration(mention))
    .map(({ uri, range }) => ({ uri, range }));
}

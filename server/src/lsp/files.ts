import { isAbsolute } from "node:path";
import type { TextDocuments } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { Sources } from "../host/loader";

/** What the solver calls a document: its path, or its URI where it is not a file. */
export const nameOf = (uri: string): string => (uri.startsWith("file:") ? URI.parse(uri).fsPath : uri);

/** The open documents, by name. */
export class Files {
  confinedTo: readonly string[] | undefined;

  constructor(private readonly documents: TextDocuments<TextDocument>) {}

  private readonly names = new WeakMap<TextDocument, string>();

  private nameOf(document: TextDocument): string {
    const name = this.names.get(document) ?? nameOf(document.uri);
    this.names.set(document, name);
    return name;
  }

  opened(name: string): TextDocument | undefined {
    return this.documents.all().find((document) => this.nameOf(document) === name);
  }

  /** An open file keeps the client's own spelling of its URI. */
  uriOf(name: string): string {
    return this.opened(name)?.uri ?? (isAbsolute(name) ? URI.file(name).toString() : name);
  }

  sources(): Sources {
    const buffers = new Map(this.documents.all().map((document) => [this.nameOf(document), document.getText()]));
    return { buffers, confinedTo: this.confinedTo };
  }
}

import { walkXml } from "../../gama/xml";
import type { FieldBook } from "../book";
import { Unreadable } from "../value";

/** xsd:double, less its infinities. */
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;

/** An element of a JobXML file, whose values are all in metres and decimal degrees. */
export class JobNode {
  readonly children: JobNode[] = [];
  content = "";

  constructor(
    readonly name: string,
    readonly line = 1,
    /** Of a record, its ID; of the file, the job's name. */
    readonly id = "",
  ) {}

  child(name: string): JobNode | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** "" for what is empty or absent. */
  text(name: string): string {
    return this.child(name)?.content.replace(/\s+/g, " ").trim() ?? "";
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === "" || text === "NaN") return undefined;
    if (!NUMBER.test(text) || !(Math.abs(Number(text)) < 1e9)) throw new Unreadable(`its ${name} is not a number`);
    return Number(text);
  }

  /** Three values that mean nothing without each other. */
  triple(...names: [string, string, string]): [number, number, number] {
    const [first, second, third] = names.map((name) => this.number(name));
    if (first === undefined || second === undefined || third === undefined)
      throw new Unreadable(`its ${this.name} lacks a value`);
    return [first, second, third];
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name).toLowerCase();
    if (!/^(?:true|false|1|0|)$/.test(text)) throw new Unreadable(`its ${name} is neither true nor false`);
    return text === "" ? undefined : text === "true" || text === "1";
  }

  get notes(): string[] {
    return this.child("Notes")?.children.flatMap(({ content }) => content.trim() || []) ?? [];
  }

  /** What stands for the record in a comment. */
  get label(): string {
    return [this.name, this.id, this.text("Name"), this.text("Method")].filter(Boolean).join(" ").slice(0, 200);
  }
}

/** The JOBFile element, unless the file is refused. */
export function jobTreeOf(book: FieldBook): JobNode | undefined {
  const path = [new JobNode("")];
  walkXml(book.lines.join("\n"), {
    open({ name, attributes, span }) {
      const node = new JobNode(name, span().line, (attributes.ID ?? attributes.jobName)?.trim());
      const parent = path[path.length - 1];
      parent.content = "";
      parent.children.push(node);
      path.push(node);
    },
    close: () => void path.pop(),
    text(text) {
      const node = path[path.length - 1];
      if (node.children.length === 0) node.content += text;
    },
    comment: () => undefined,
    refuse: ({ line }, code, message) => void (book.refused || book.stop(code, message, line)),
    get stopped() {
      return book.refused;
    },
  });
  return book.refused ? undefined : path[0].child("JOBFile");
}

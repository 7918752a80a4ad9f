import { listOf } from "../../network/figures";
import type { FieldBook } from "./book";

/** More earlier uses of one name than this are not searched, which keeps reading linear. */
const MOST_SEARCHED = 20;

/** Point numbers get used twice. Each later point of one name is called `NAME~2`, `NAME~3` and so on. */
export class Namesakes<Where = never> {
  private readonly uses = new Map<string, { readonly name: string; readonly where?: Where }[]>();
  private readonly reused: { readonly name: string; readonly line: number }[] = [];

  constructor(
    private readonly book: FieldBook,
    private readonly isNear: (a: Where, b: Where) => boolean = () => false,
  ) {}

  /** Where the name was first given. */
  first(written: string): Where | undefined {
    return this.uses.get(written)?.[0].where;
  }

  latest(written: string): string {
    return this.uses.get(written)?.at(-1)?.name ?? written;
  }

  /** The names that a written one has stood for: the first, and the latest few. */
  namesOf(written: string): string[] {
    const uses = this.uses.get(written) ?? [{ name: written }];
    return [uses[0], ...uses.slice(-MOST_SEARCHED)].map(({ name }) => name);
  }

  /** The point of that name which lies there, if any. A name that is new is entered. */
  find(written: string, where: Where): string | undefined {
    const uses = this.uses.get(written);
    if (!uses) this.uses.set(written, [{ name: written, where }]);
    else if (uses[0].where === undefined) uses[0] = { name: written, where };
    else
      return [uses[0], ...uses.slice(-MOST_SEARCHED)].find(
        (use) => use.where !== undefined && this.isNear(use.where, where),
      )?.name;
    return written;
  }

  another(written: string, where?: Where): string {
    const uses = this.uses.get(written) ?? [{ name: written }];
    this.uses.set(written, uses);
    const name = `${written}~${uses.length + 1}`;
    uses.push({ name, where });
    return name;
  }

  renamed(written: string, line: number, where?: Where): string {
    const name = this.another(written, where);
    this.reused.push({ name, line });
    return name;
  }

  /** `cause` is how the reader knows, and `advice` a sentence for where it may be wrong. */
  report(cause = "Earlier names are used again for points that lie elsewhere", advice = ""): void {
    if (this.reused.length === 0) return;
    const names = listOf(this.reused.map(({ name }) => name));
    const message = `${cause}. Those points are now ${names}. ${advice}`.trim();
    this.book.report("warning", "name-reused", message, this.reused[0].line);
  }
}

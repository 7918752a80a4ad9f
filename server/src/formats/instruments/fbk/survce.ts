import type { FieldBook } from "../book";
import type { BookedSetup } from "../entries";
import { bookedNumber, Unreadable } from "../value";
import type { FbkSettings } from "./settings";

/** Dates, equipment, the collector's own checks, and the means of its sets as commented RW5 records. */
const CHATTER =
  /^(?:[!=*-]*$|DT\d|TM\d|Surv(?:CE|PC) Version|CRD:|Equipment:|EDM Mode:|Scale Point not used|Backsight Check|(?:Calculated|Measured|Delta): ?AR|Set Collection|Points Used:|(?:SS|TR|BK|OC),OP|LS,H[IR])/i;

/** Of fields such as `HI1.500,PN7`. */
const fieldIn = (text: string, header: string): string | undefined =>
  new RegExp(`[:,]${header}([^,]*)`).exec(text)?.[1].replace(/--.*/, "").trim() || undefined;

/** Carlson's SurvCE keeps in comments what the field book language has no command for. */
export class SurvceComments {
  /** The stations that it resected, whose coordinates are no control. */
  readonly resected = new Set<string>();
  private resection: BookedSetup | undefined;

  constructor(
    private readonly book: FieldBook,
    private readonly settings: FbkSettings,
    private readonly forget: (first: string, last?: string) => void,
  ) {}

  read(comment: string): void {
    const { book, settings } = this;
    const text = comment.replace(/^--/, "");
    const after = text.slice(text.indexOf(":") + 1).trim();
    if (/^P\.C\. mm Applied/i.test(text)) {
      settings.prismApplied = true;
      book.passOver();
    } else if (/^TS Scale:/i.test(text)) {
      settings.setScale("comment", bookedNumber(after));
      if (bookedNumber(after) === 1) book.passOver();
      else book.remark(text);
    } else if (/^Deleted Point ID\(s\):/i.test(text))
      for (const item of after.split(/[\s,]+/).filter(Boolean)) {
        const [, first = item, last] = /^(\d+)-(\d+)$/.exec(item) ?? [];
        this.forget(first, last);
      }
    else if (/^Resection:\s*(?:HI|PN)/.test(text)) this.beginResection(text);
    else if (/^Reading \d+ ?\([DR]\):/.test(text)) this.resect(text);
    else if (CHATTER.test(text)) book.passOver();
    else book.remark(text);
  }

  private beginResection(text: string): void {
    this.resection = undefined;
    this.resection = this.book.occupy(fieldIn(text, "PN") ?? "", this.settings.length(fieldIn(text, "HI")));
    this.resection.note = "resection";
    this.resected.add(this.resection.station);
  }

  private resect(text: string): void {
    const { book, settings, resection } = this;
    if (!resection) throw new Unreadable("no resection is begun before it");
    const sight = book.sight({
      target: fieldIn(text, "FP") ?? "",
      reading: settings.angle(fieldIn(text, "AR")),
      zenith: settings.angle(fieldIn(text, "ZE")),
      slope: settings.distance(fieldIn(text, "SD")),
      ht: settings.length(fieldIn(text, "HR")),
    });
    book.observe(resection, sight);
  }
}

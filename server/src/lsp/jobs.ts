import { readFileSync, statSync } from "node:fs";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { isAmong } from "../cli/write";
import { nameOf } from "./files";
import { Job, type Host, type Result } from "./job";

/** Typing must pause this long before the text is read again. */
const PAUSE_MS = 120;
const DISK_POLL_MS = 500;

/** A table that is open only lends its text to the jobs that include it. */
const isJob = ({ uri, languageId }: TextDocument): boolean => languageId === "survey" || !/\.(?:csv|tsv)$/i.test(uri);

/** An editor that reloads a file which another program has written reports an edit, and no save. */
function matchesDisk(name: string, text: string): boolean {
  try {
    const stats = statSync(name);
    return stats.isFile() && stats.size === Buffer.byteLength(text) && readFileSync(name, "utf8") === text;
  } catch {
    return false;
  }
}

/** Decides what is solved, and when. A file that another open file includes is shown as part of that job alone. */
export class Jobs {
  private readonly jobs = new Map<string, Job>();
  private readonly pauses = new Map<string, NodeJS.Timeout>();
  /** The files on which each job was last shown. */
  private readonly shown = new WeakMap<Job, readonly string[]>();

  constructor(
    private readonly host: Host,
    private readonly show: (names: readonly string[]) => void,
  ) {
    // Polling needs nothing of the client, and sees files that are outside the workspace or not there yet.
    setInterval(() => this.lookAtDisk(), DISK_POLL_MS).unref();
  }

  /** Those that a file is part of, the last solved first. */
  of(name: string): Job[] {
    const jobs = this.active.filter((job) => job.names.includes(name));
    return jobs.sort((a, b) => (b.result?.serial ?? 0) - (a.result?.serial ?? 0));
  }

  /** The result for a file's text as it now stands. */
  async current(name: string): Promise<Result | undefined> {
    return (this.of(name).at(0) ?? this.jobs.get(name))?.current();
  }

  opened(document: TextDocument): void {
    const name = nameOf(document.uri);
    for (const job of this.active) if (isAmong(name, job.includes)) job.solve();
    if (isJob(document) && !this.jobs.has(name))
      this.jobs.set(name, new Job(name, this.host, (job) => this.changed(job)));
    this.reconcile();
  }

  edited(document: TextDocument): void {
    const name = nameOf(document.uri);
    const paused = () => {
      const jobs = this.needing(name);
      const solve = this.host.settings().solveAsYouType || matchesDisk(name, document.getText());
      for (const job of jobs) void (solve ? job.solve() : job.check());
      this.show(jobs.flatMap((job) => job.names));
    };
    clearTimeout(this.pauses.get(name));
    this.pauses.set(name, setTimeout(paused, PAUSE_MS));
  }

  saved({ uri }: TextDocument): void {
    const name = nameOf(uri);
    clearTimeout(this.pauses.get(name));
    for (const job of this.needing(name)) job.solve();
  }

  closed(document: TextDocument): void {
    const name = nameOf(document.uri);
    const job = this.jobs.get(name);
    this.jobs.delete(name);
    job?.clear();
    if (job) this.changed(job);
    // Those that include it go back to the disk, once the document has left the open ones.
    setImmediate(() => this.saved(document));
  }

  solveAll(): void {
    for (const job of this.active) job.solve();
  }

  lookAtDisk(): void {
    for (const job of this.active) job.lookAtDisk();
  }

  private get active(): Job[] {
    return [...this.jobs.values()].filter((job) => job.begun);
  }

  private needing(name: string): Job[] {
    const own = this.jobs.get(name);
    const jobs = this.active.filter((job) => job === own || job.includes.includes(name));
    // Its first solve may have been cancelled.
    return own && !own.begun && !this.isIncluded(own) ? [own, ...jobs] : jobs;
  }

  private isIncluded(job: Job): boolean {
    return this.active.some((other) => other !== job && other.reading?.snapshot.names.includes(job.name));
  }

  private changed(job: Job): void {
    const names = [...(this.shown.get(job) ?? []), ...job.names];
    this.shown.set(job, job.names);
    this.show([...names, ...this.reconcile()]);
  }

  /** Gives the files on which a job that has now become part of another was shown. */
  private reconcile(): string[] {
    return [...this.jobs.values()].flatMap((job) => {
      const shown = this.shown.get(job);
      if (!this.isIncluded(job)) {
        if (!job.begun && !shown) job.solve();
        return [];
      }
      job.clear();
      this.shown.delete(job);
      return shown ?? [];
    });
  }
}

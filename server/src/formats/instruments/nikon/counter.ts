import type { FieldBook } from "../book";
import type { BookedSight } from "../entries";
import { Namesakes } from "../namesakes";

interface Shot {
  readonly sight: BookedSight;
  readonly written: string;
  /** Whether a station or a backsight had the name before. */
  readonly wasTaken: boolean;
}

/**
 * The instrument numbers its shots one after another, and runs on through the numbers of stations that have no
 * coordinates. A shot that gets its own station's number proves that it did.
 */
export class NikonCounter {
  private readonly names: Namesakes;
  private readonly stations = new Set<string>();
  /** Shots with numbers that follow each other. */
  private readonly runs: Shot[][] = [];

  constructor(book: FieldBook) {
    this.names = new Namesakes(book);
  }

  occupy(station: string, backsight: string): void {
    this.stations.add(station).add(backsight);
  }

  count(sight: BookedSight, station: string): void {
    const written = sight.target;
    if (written === station && sight.slope) sight.target = this.names.renamed(written, sight.line);
    const shot = { sight, written, wasTaken: this.stations.has(written) };
    const run = this.runs.at(-1);
    if (run && Number(run[run.length - 1].written) + 1 === Number(written)) run.push(shot);
    else this.runs.push([shot]);
  }

  /** In a run with that proof, other shots on stations' numbers are apart too: earlier ones, and those that adjoin it. */
  close(): void {
    const isRenamed = ({ sight, written }: Shot) => sight.target !== written;
    for (const run of this.runs.filter((shots) => shots.some(isRenamed))) {
      let adjoins = false;
      for (const shot of run) {
        const { sight, written, wasTaken } = shot;
        adjoins = isRenamed(shot) || (adjoins && this.stations.has(written));
        if (!isRenamed(shot) && (adjoins || wasTaken)) sight.target = this.names.renamed(written, sight.line);
      }
    }
    this.names.report(
      "The numbers of the shots ran on through those of stations",
      "Where one is the station, join them with “same”.",
    );
  }
}

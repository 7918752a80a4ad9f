import { METRES_PER, type LengthUnit } from "../../../network/notation";
import type { FieldBook } from "../book";
import {
  angleOf,
  bookedNumber,
  correctedLength,
  lengthOf,
  turned,
  UnknownFlag,
  Unreadable,
  zenithFrom,
  type BookedAngle,
  type BookedLength,
  type CircleUnit,
} from "../value";
import type { FbkCommand } from "./command";

const LENGTH_WORDS: readonly (readonly [RegExp, LengthUnit])[] = [
  [/^MET(?:ER|RE|RIC)S?$/, "m"],
  [/^(?:I|INT)?F(?:OO|EE)T$/, "ft"],
  [/^US(?:F(?:OO|EE)T)?$/, "us-ft"],
];
const ANGLE_WORDS: readonly (readonly [RegExp, CircleUnit])[] = [
  [/^DMS$/, "dms"],
  [/^DECDEG$/, "deg"],
  [/^(?:GRAD|GON)S?$/, "gon"],
  [/^MILS?$/, "mil"],
];

/** A change of scale up to this goes into the slope distance, where it spoils a rise of 10 m by 1 mm at most. */
const MOST_PPM = 100;

/** What the commands so far say of how readings are meant. */
export class FbkSettings {
  /** The collector says that its distances have the prism constant in them. */
  prismApplied = false;
  private lengthUnit: LengthUnit | undefined;
  private angleUnit: CircleUnit | undefined;
  private left = false;
  private vertical: "ZENITH" | "HORIZ" | "NADIR" = "ZENITH";
  private prismConstant = 0;
  private jobScale = 1;
  private scalePpm = 0;
  private readonly scales = { command: 1, comment: 1 };

  /** Both corrections start as off, so that one which is turned on later does not reach back unnoticed. */
  constructor(private readonly book: FieldBook) {
    for (const keyword of ["scale", "curvature"]) book.reduce(keyword, "");
  }

  /** Whether the command was a setting. */
  read(keyword: string, command: FbkCommand): boolean {
    const { book } = this;
    if (/^UNITS?$/.test(keyword)) this.readUnits(command);
    else if (/^(?:HOR(?:IZ(?:ONTAL)?)?|ANGLES?)$/.test(keyword))
      this.left = this.choice(command, "sense of angles", "RIGHT", "LEFT") === "LEFT";
    else if (/^VERT(?:ICAL)?$/.test(keyword))
      this.vertical = this.choice(command, "kind of vertical angle", "ZENITH", "HORIZ", "NADIR");
    else if (keyword === "SF" || keyword === "SCALE") {
      command.takes("FACTOR");
      this.setScale("command", bookedNumber(command.value() ?? "1"));
    } else if (keyword === "CR") book.reduce("curvature", this.isOn(command) ? "curvature" : "");
    else if (keyword === "ATMOS") {
      if (this.isOn(command))
        this.decline(
          "The weather correction is not applied: it needs the EDM's constants, which a field book does not hold. If the instrument made none, the distances lack about 1 ppm for each °C above its standard.",
        );
    } else if (/^COLL(?:IMATION)?$/.test(keyword)) {
      if (!command.takes("OFF"))
        this.decline("The collimation correction is not applied: angles are used as recorded.");
    } else if (keyword === "PRISM" && command.takes("CONSTANT", "CONST")) this.readPrismConstant(command);
    else if ((keyword === "PRISM" || keyword === "EDM") && command.takes("OFFSET")) {
      if (bookedNumber(command.value() ?? "0") !== 0)
        this.decline("This offset of the EDM or the prism from the line of sight is not applied.");
    } else return false;
    return true;
  }

  /** A collector may state its one factor both ways, so a comment counts only where no command scales. */
  setScale(source: "command" | "comment", stated: number): void {
    const scales = { ...this.scales, [source]: stated };
    const factor = scales.command === 1 ? scales.comment : scales.command;
    const ppm = 1e6 * (factor / this.jobScale - 1);
    const begun = this.book.hasReadings;
    if (begun && Math.abs(ppm) <= MOST_PPM) this.scalePpm = ppm;
    else this.book.setScale(factor);
    if (!begun) this.jobScale = factor;
    this.scales[source] = stated;
  }

  length(text: string | undefined): BookedLength | undefined {
    return text === undefined ? undefined : lengthOf(text, this.lengthsIn());
  }

  /** A measured one, with what the file leaves to the office. */
  distance(text: string | undefined): BookedLength | undefined {
    const read = this.length(text);
    const constant = this.prismApplied ? 0 : this.prismConstant;
    if (read && constant !== 0)
      this.book.assume(
        "The PRISM CONSTANT is added to the distances. If the instrument applied it already, set it to 0.",
        "warning",
      );
    return read && correctedLength(read, { constant, ppm: this.scalePpm });
  }

  angle(text: string | undefined): BookedAngle | undefined {
    if (text === undefined) return undefined;
    if (!this.angleUnit) this.book.assume("No UNITS command gives the angle unit, so DDD.MMSS is assumed.", "warning");
    return angleOf(text, this.angleUnit ?? "dms");
  }

  /** Clockwise, as azimuths are whatever the circle's sense. `zero` is the reading from which it counts. */
  reading(text: string | undefined, zero = 0): BookedAngle | undefined {
    const read = this.angle(text);
    if (!read || (!this.left && zero === 0 && read.size >= 0)) return read;
    const working = `read ${read.text}${this.left ? " to the left" : ""}`;
    return { ...turned(zero + (this.left ? -read.size : read.size), read.unit), working };
  }

  zenith(text: string | undefined, face: 1 | 2): BookedAngle | undefined {
    const read = this.angle(text);
    if (!read || this.vertical === "ZENITH") return read;
    // Autodesk counts a nadir angle as the zenith plus half a turn, and instruments as half a turn less the zenith.
    // The two are each other's other face, and so are the two ways to write an angle from the horizon in face II.
    const either = this.vertical === "HORIZ" ? zenithFrom(read) : turned(Math.PI - read.size, read.unit);
    const zenith = either.size > Math.PI === (face === 2) ? either : turned(-either.size, read.unit);
    return { ...zenith, working: `read ${read.text} from the ${this.vertical === "HORIZ" ? "horizon" : "nadir"}` };
  }

  private lengthsIn(): LengthUnit {
    if (!this.lengthUnit) this.book.assume("No UNITS command gives the length unit, so feet are assumed.", "warning");
    return this.lengthUnit ?? "ft";
  }

  private readUnits(command: FbkCommand): void {
    for (let word = command.keyword(); word !== ""; word = command.keyword()) {
      const length = LENGTH_WORDS.find(([pattern]) => pattern.test(word))?.[1];
      const angle = ANGLE_WORDS.find(([pattern]) => pattern.test(word))?.[1];
      if (!length && !angle) throw new UnknownFlag(`The unit “${word.slice(0, 20)}” of this field book is not known.`);
      this.lengthUnit = word === "US" && command.takes("FOOT", "FEET") ? "us-ft" : (length ?? this.lengthUnit);
      this.angleUnit = angle ?? this.angleUnit;
    }
  }

  private choice<Choice extends string>(command: FbkCommand, what: string, ...choices: Choice[]): Choice {
    command.takes("ANGLE", "ANGLES");
    const word = command.keyword();
    const choice = choices.find((each) => word.startsWith(each));
    if (!choice) throw new UnknownFlag(`The ${what} “${word.slice(0, 20)}” of this field book is not known.`);
    return choice;
  }

  private isOn(command: FbkCommand): boolean {
    const state = command.takes("ON", "OFF");
    if (!state) throw new Unreadable("it says neither ON nor OFF");
    return state === "ON";
  }

  /** No prism's constant is a foot or a metre, nor a fraction of a millimetre, so its size tells its unit. */
  private readPrismConstant(command: FbkCommand): void {
    const value = bookedNumber(command.value() ?? "0");
    this.prismConstant = Math.abs(value) >= 1 || value === 0 ? value / 1000 : value * METRES_PER[this.lengthsIn()];
  }

  private decline(message: string): void {
    this.book.report("warning", "not-applied", message);
  }
}

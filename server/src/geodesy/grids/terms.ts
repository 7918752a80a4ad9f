import { refuseWith } from "../refusal";

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const SEXAGESIMAL = /^([-+]?)(\d+(?:\.\d*)?)(?:[d°](?:(\d+(?:\.\d*)?)')?(?:(\d+(?:\.\d*)?)")?)?([nsew]?)$/i;
const SYNONYMS = new Map([
  ["k_0", "k"],
  ["no_off", "no_uoff"],
]);

/** These bear on heights, on shifts to other datums or on how PROJ keeps its books, and never on the grid. */
const HARMLESS = "towgs84 nadgrids geoidgrids geoid_crs vunits vto_meter no_defs wktext type title over lon_wrap";
/** Exporters write these for projections that have no use for them. */
const NEUTRAL = new Map([["k", 1], ...["lat_0", "lat_1", "lat_2", "lat_ts", "lon_0"].map((key) => [key, 0] as const)]);
/** Two values of a parameter are one if they differ by less. In degrees it is 0.01 mm. */
const SAME = 1e-10;

/** The terms of a PROJ string. It notes which are read, so that none is passed over in silence. */
export class ProjTerms {
  private readonly values = new Map<string, string>();
  private readonly read = new Set(HARMLESS.split(" "));

  /** `passOver` is told of each doubt that still leaves a grid to compute. */
  constructor(
    text: string,
    readonly passOver: (why: string) => void,
  ) {
    // A plus before a digit is a sign.
    for (const term of text.split(/\+(?=\s*[a-z])/i).slice(1)) {
      const [name, ...rest] = term.split("=").map((part) => part.trim());
      const [key, value] = [SYNONYMS.get(name.toLowerCase()) ?? name.toLowerCase(), rest.join("=")];
      if (/\s\w+\s*=/.test(term) && key !== "title") refuseWith(`A “+” is missing in “+${term.trim()}”.`);
      const earlier = this.values.get(key) ?? value;
      if (earlier !== value && Number(earlier) !== Number(value) && !this.read.has(key))
        refuseWith(`+${name} is given twice, with different values.`);
      this.values.set(key, value);
    }
  }

  has(key: string): boolean {
    return this.values.has(key);
  }

  word(key: string): string | undefined {
    this.read.add(key);
    return this.values.get(key);
  }

  flag(key: string): boolean {
    const value = this.word(key);
    if (value && !/^t(?:rue)?$/i.test(value)) refuseWith(`+${key} takes no value.`);
    return value !== undefined;
  }

  /** Without `otherwise` it must be given. */
  number(key: string, otherwise?: number): number {
    const value = this.word(key);
    if (value === undefined) return otherwise ?? refuseWith(`This projection needs +${key}.`);
    return DECIMAL.test(value) && Number.isFinite(Number(value))
      ? Number(value)
      : refuseWith(`+${key} needs a number, not “${value}”.`);
  }

  /** Degrees, from decimals or from the like of 7d26'22.5"E. */
  angle(key: string, otherwise?: number): number {
    const [, sign, whole, minutes = 0, seconds = 0, side] = SEXAGESIMAL.exec(this.word(key) ?? "") ?? [];
    const size = Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600;
    const degrees = whole ? (sign === "-" || /[sw]/i.test(side) ? -size : size) : this.number(key, otherwise);
    const most = key.startsWith("lat") ? 90 : 360;
    if (Math.abs(degrees) > most + SAME) refuseWith(`+${key} must lie within ${most}° of 0.`);
    return Math.max(-most, Math.min(most, degrees));
  }

  /** For a parameter that the projection settles by itself. */
  fixed(key: string, value: number, tolerance = SAME): number {
    const given = /^(?:lat|lon|alpha)/.test(key) ? this.angle(key, value) : this.number(key, value);
    if (Math.abs(given - value) > tolerance)
      this.passOver(`+${key}=${given} contradicts the rest of the definition, which needs ${value} or nothing.`);
    return value;
  }

  /** To be called last. */
  refuseUnread(): void {
    for (const [key, value] of this.values)
      if (!this.read.has(key) && !(DECIMAL.test(value) && NEUTRAL.get(key) === Number(value)))
        this.passOver(`Resect can't apply +${key} to +proj=${this.values.get("proj")}.`);
  }
}

// What the collector itself writes after `--`, as against the surveyor's own notes.

const starting = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})`, "i");

/** Times, statistics, stakeout sheets, and checks or means that are worked from the readings. */
export const CHATTER = starting(
  "(?:DT|TM)\\d",
  "(?:Date|Time)(?: ?\\((?:creation|last modification)\\))?:",
  "(?:GT|GSR[DL]|GNSSLOG\\w+|LS|SS|TR|OB|BK|OC|MO),",
  "CTS[SD]\\d",
  "(?:Calculated|Measured|Delta|Points Used|CRD|EDM Mode|RTK Method|Antenna Type|GPS Log File)\\s*[:=]",
  "(?:Valid|Fixed|Float|DGPS|Auto\\w*) Readings:",
  "(?:Nor|Eas|Elv|[NE](?:RMS|SDV|SIG)|[HVPTG]DOP|AGE|Number of Satellites|Pole Incline) (?:Min|Avg)",
  "Incline adjustments disabled",
  "GNSS (?:Statistics|Profile Tolerance) (?:RT|PP):",
  "(?:PP Time|Antenna height):",
  "Antenna: Desc=",
  "Scale Point not used",
  "Set Collection with",
  "Entered (?:Base|Rover|HR)",
  "Geoid Separation value",
  "Number of Localization",
  "Localization Azimuth",
  "[\\w ]{0,20}Surv(?:CE|PC|X) Version",
  "$",
);

export const QUALITY = starting("[HV](?:RMS|SDV|SIG)(?: Avg)?:");

/** The name of the grid. */
export const PROJECTION = /^(?:Projection|User Defined|(?:Coordinate|Reference) System):\s*(.*)/i;

/** What else moves the stored coordinates. */
export const LOCALISATION = /^(Localization File|Geoid Separation File|Grid Adjustment File|GPS Scale):\s*(.*)/i;

/** Worth one comment each, however often they are written. A prism's constant is in the distances already. */
export const EQUIPMENT = starting("Equipment:", "Instrument Selected:", "Gnss Device:", "P\\.C\\. mm Applied");

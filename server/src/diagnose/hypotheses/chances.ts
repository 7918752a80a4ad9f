/**
 * How often a job has each fault, where "some line is wrong" is 1. A fault that could strike any of several lines,
 * points or set-ups is divided among them. They are judgements, which the benchmark checks for calibration.
 */
export const CHANCE = {
  line: 1,
  /** The rest of a line's chance lies with its slips. */
  noPattern: 0.17,
  /** Control is older than the job, and was measured by others. */
  fixedPoint: 0.1,
  controlGroups: 0.03,
  roughControl: 0.03,
  /** Given that some known heights are exactly 0. */
  placeholders: 0.3,

  prism: { sight: 0.1, target: 0.05, setUp: 0.05, job: 0.04 },
  /** A height is taped at every set-up and changed at many a sight, and nothing in the instrument checks it. */
  height: { sight: 0.7, target: 0.1, setUp: 0.2, run: 0.05, job: 0.03 },
  /** The same antenna error at several visits is rarer than at one. */
  antenna: { setUp: 0.2, target: 0.05 },
  /** Given levelling in which each staff is read twice, which leaves little else to go wrong. */
  staff: 0.5,
  scale: 0.05,
  /** Given that the file does not allow for them. */
  curvature: 0.3,
  instrumentError: 0.1,
  /** Given baselines: control on an older datum, and heights above a geoid that slopes against the job's. */
  baselineFrame: 0.1,
  geoidSlope: 0.2,

  axesOrder: 0.07,
  angleUnit: 0.03,
  lengthUnit: 0.02,
  /** Given baselines in a job in feet. */
  metricBaselines: 0.2,
  /** Given baselines under UTM. */
  otherZone: 0.05,
  /** Given azimuths under a grid. */
  trueNorth: 0.1,
  horizon: 0.03,
  reversedLeg: 0.2,

  movedCircle: 0.05,
  wrongStation: 0.1,
  missingStation: 0.05,
  /** Given a sight from a station to itself. */
  selfSight: 0.5,
  sharedName: 0.05,
} as const;

// Errors of the instrument, the prism and the model, which every reading of some kind shares.
import {
  controlOf,
  entriesOf,
  erase,
  isOccupied,
  lengthen,
  ofKind,
  rewrite,
  setUpsOf,
  sightsOf,
  sightsTo,
  stationsOf,
  targetsOf,
  turn,
  type Cause,
  type Fault,
  type Sight,
} from "../book";
import { bearing, degreesOf, turnOf, type Field } from "../field";

/** Metres: the constants of common prisms, and so the differences between them and none. */
const USUAL_CONSTANTS = [0.0344, 0.03, 0.0175];
/** Degrees. Within so narrow a fan of sights, a point moved along them lengthens all alike. */
const NARROW_FAN = 20;
/** A moved station explains what two sights share, but not three. */
const ENOUGH_CHECKS = 3;

const DISTANCE_WORD: Readonly<Record<string, number>> = { distance: 2, shot: 4 };
const RANGED = Object.keys(DISTANCE_WORD);

export const hasTwoFaces = (field: Field): boolean =>
  sightsOf(field, "shot").some(({ words }) => degreesOf(words[3]) > 180);

/** No sight is returned, and too few go to a point that something else places. */
function isHardlyChecked(field: Field, sights: readonly Sight[]): boolean {
  const all = sightsOf(field, ...RANGED);
  const returned = sights.some(({ station, targets }) => stationsOf(sightsTo(station, all)).includes(targets[0]));
  const placed = targetsOf(sights).filter((mark) => mark.fixed || stationsOf(sightsTo(mark, all)).length > 1);
  return !returned && placed.length < ENOUGH_CHECKS;
}

const axisErrors =
  (...errors: ("collimation" | "index")[]): Cause =>
  (field) => {
    const [shots, twoFaces] = [sightsOf(field, "shot"), hasTwoFaces(field)];
    if (shots.length === 0 || (errors.includes("collimation") && !twoFaces)) return undefined;
    const notes = errors.map((error) => {
      const seconds = field.dice.sign() * field.dice.size(10, 90);
      rewrite(field, shots, (words) => {
        if (error === "index") turn(words, 3, seconds / 3600);
        // The sine is negative in face II.
        else turn(words, 2, seconds / 3600 / Math.sin((degreesOf(words[3]) * Math.PI) / 180));
      });
      return `${error} ${seconds.toFixed(1)}"`;
    });
    const thin = !twoFaces && isHardlyChecked(field, shots);
    return { note: notes.join(", "), thin, ...estimating(errors.join(" "), shots) };
  };

const estimating = (what: string, equivalent: readonly Sight[]) => ({
  statement: `estimate ${what}`,
  mayAdd: ["estimate"],
  equivalent,
});

function wrongPrism(field: Field, sights: readonly Sight[], where: string, thin: boolean): Fault {
  const { dice } = field;
  const constant = dice.sign() * dice.pick([...USUAL_CONSTANTS, dice.size(0.015, 0.1), dice.size(0.015, 0.1)]);
  const mends = rewrite(field, sights, (words) => lengthen(words, DISTANCE_WORD[words[0]], constant));
  return { note: `distances ${where} are ${(1000 * constant).toFixed(1)} mm out`, thin, mends, mayAdd: ["estimate"] };
}

const prismOnTarget =
  (from: "one set-up" | "all"): Cause =>
  (field) => {
    const all = sightsOf(field, ...RANGED);
    const shared = (sight: Sight) => stationsOf(sightsTo(sight.targets[0], all)).length > 1;
    const choices = all.filter((sight) => shared(sight) || (from === "one set-up" && sight.targets[0].fixed));
    if (choices.length === 0) return undefined;
    const {
      station,
      targets: [target],
    } = field.dice.pick(choices);
    const toTarget = sightsTo(target, all);
    const spoilt = toTarget.filter((sight) => from === "all" || sight.station === station);
    const fans = stationsOf(toTarget).map((other) => turnOf(bearing(other, target) - bearing(station, target)));
    const thin = !isOccupied(field, target) && Math.max(...fans) < NARROW_FAN;
    return wrongPrism(field, spoilt, `to ${target.id} from ${from === "all" ? from : station.id}`, thin);
  };

export const INSTRUMENT_CAUSES: Readonly<Record<string, Cause>> = {
  "curvature left out": (field) => {
    const mends = erase(field, entriesOf(field, "curvature"));
    if (mends.size === 0) return undefined;
    return { note: "the curvature line is missing", thin: false, mends, mayAdd: ["curvature", "estimate"] };
  },
  collimation: axisErrors("collimation"),
  "index error": axisErrors("index"),
  "collimation and index": axisErrors("collimation", "index"),
  "azimuth offset": (field) => {
    const azimuths = sightsOf(field, "azimuth");
    if (azimuths.length === 0) return undefined;
    // From a gyro's calibration to the convergence of the meridians.
    const seconds = field.dice.sign() * field.dice.size(30, 5400);
    rewrite(field, azimuths, (words) => turn(words, 2, seconds / 3600));
    // On one backsight, a wrong first angle turns the traverse just as well.
    const thin = controlOf(field).length <= 2;
    return { note: `azimuths are ${seconds.toFixed(0)}" out`, thin, ...estimating("azimuth-offset", azimuths) };
  },
  "prism, one sight": prismOnTarget("one set-up"),
  "prism, one target": prismOnTarget("all"),
  "prism, one set-up": (field) => {
    const setUps = setUpsOf(field).filter(({ sights }) => ofKind(sights, ...RANGED).length > 1);
    if (setUps.length < 2) return undefined;
    const { station, sights } = field.dice.pick(setUps);
    const spoilt = ofKind(sights, ...RANGED);
    return wrongPrism(field, spoilt, `from ${station.id}`, isHardlyChecked(field, spoilt));
  },
  "prism, whole job": (field) => {
    const all = sightsOf(field, ...RANGED);
    if (all.length === 0) return undefined;
    // Along a traverse measured one way, a constant looks like a scale or a moved end.
    const oneWay = setUpsOf(field).every(({ sights }) => ofKind(sights, ...RANGED).length < 2);
    const { note, thin } = wrongPrism(field, all, "throughout", oneWay || isHardlyChecked(field, all));
    return { note, thin, ...estimating("constant", all) };
  },
};

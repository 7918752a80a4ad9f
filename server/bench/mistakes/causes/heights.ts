// Heights of poles and antennas that several sights share.
import {
  lengthen,
  ofKind,
  rewrite,
  setUpsOf,
  sightsOf,
  sightsTo,
  stationsOf,
  targetsOf,
  type Cause,
  type Sight,
} from "../book";
import type { Field, Mark } from "../field";

/** Metres: an adapter forgotten, or the pole at another of its stops. */
const USUAL_SLIPS = [0.05, 0.1, 0.2, 0.5];
/** The word that holds a shot's target height, and a vector's rise. */
const HEIGHT_WORD: Readonly<Record<string, number>> = { shot: 6, vector: 4 };

function misheight(field: Field, sights: readonly Sight[], what: string) {
  const { dice } = field;
  const by = dice.sign() * dice.pick([dice.pick(USUAL_SLIPS), dice.size(0.03, 0.6)]);
  const mends = rewrite(field, sights, (words) => lengthen(words, HEIGHT_WORD[words[0]], by));
  return { note: `${what} ${by.toFixed(3)} m out`, mends };
}

/** Only one thing besides the spoilt sights gives the mark its height, so that one may as well be wrong. */
function hangsOnOneTie(field: Field, mark: Mark): boolean {
  const levelled = sightsOf(field, "dh").filter(({ station, targets }) => [station, ...targets].includes(mark));
  const vectors = sightsTo(mark, sightsOf(field, "vector"));
  // All shots to it share its pole, and all from it the instrument's height. One of these two is the spoilt one.
  const shots = sightsOf(field, "shot");
  const bothWays = stationsOf(shots).includes(mark) && targetsOf(shots).includes(mark);
  return Number(mark.fixed) + levelled.length + vectors.length + Number(bothWays) < 2;
}

const onOneSetUp =
  (keyword: "shot" | "vector"): Cause =>
  (field) => {
    const setUps = setUpsOf(field).filter(({ sights }) => ofKind(sights, keyword).length > 0);
    if (setUps.length < 2) return undefined;
    const setUp = field.dice.pick(setUps);
    const spoilt = misheight(
      field,
      ofKind(setUp.sights, keyword),
      `heights of ${keyword}s from ${setUp.station.id} are`,
    );
    return { ...spoilt, thin: hangsOnOneTie(field, setUp.station), equivalent: [setUp] };
  };

export const HEIGHT_CAUSES: Readonly<Record<string, Cause>> = {
  "pole, one target": (field) => {
    const shots = sightsOf(field, "shot");
    const targets = targetsOf(shots).filter((mark) => sightsTo(mark, shots).length > 1);
    if (targets.length === 0) return undefined;
    const target = field.dice.pick(targets);
    const spoilt = misheight(field, sightsTo(target, shots), `the pole on ${target.id} is`);
    return { ...spoilt, thin: hangsOnOneTie(field, target) };
  },
  "pole, one set-up": onOneSetUp("shot"),
  "pole, whole job": (field) => {
    const [shots, setUps] = [sightsOf(field, "shot"), setUpsOf(field)];
    if (shots.length === 0) return undefined;
    // With one set-up, the station's own height may as well be wrong.
    return { ...misheight(field, shots, "every target height is"), thin: setUps.length === 1, equivalent: setUps };
  },
  "antenna height": onOneSetUp("vector"),
};

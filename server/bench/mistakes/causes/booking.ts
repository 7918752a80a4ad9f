// Slips of the pen that put several lines wrong at once.
import {
  entriesOf,
  erase,
  isOccupied,
  ofKind,
  rewrite,
  setUpsOf,
  sightsOf,
  sightsTo,
  stationsOf,
  targetsOf,
  turn,
  type Cause,
  type Entry,
} from "../book";
import { AXES, degreesOf, dms, type Field, type Mark } from "../field";
import { hasTwoFaces } from "./instrument";

/** Metres. A compass loop's misclosure can't tell which of two legs so alike was reversed. */
const LIKE_LEGS = 0.7;

const ZENITH_WORD: Readonly<Record<string, number>> = { shot: 3, zenith: 2 };

const rename = (field: Field, entries: readonly Entry[], from: Mark, to: Mark) =>
  rewrite(field, entries, (words) => (words[words.indexOf(from.id)] = to.id));

const mentionsOf = (field: Field, mark: Mark) => entriesOf(field).filter(({ words }) => words.includes(mark.id));

const oneName =
  (of: "stations" | "targets"): Cause =>
  (field) => {
    const marks = field.marks.filter((mark) => !mark.fixed && isOccupied(field, mark) === (of === "stations"));
    // Nobody gives one name twice within a set-up.
    const seen = setUpsOf(field).map(({ station, sights }) => [station, ...targetsOf(sights)]);
    const apart = (pair: Mark[]) => !seen.some((together) => pair.every((mark) => together.includes(mark)));
    const pairs = marks.flatMap((first, k) => marks.slice(k + 1).map((second) => [first, second])).filter(apart);
    if (pairs.length === 0) return undefined;
    // A target sighted from one station may as well be a bad sight. Such pairs are many, so the others go first.
    const sights = sightsOf(field);
    const isThin = (pair: Mark[]) =>
      of === "targets" && pair.some((mark) => stationsOf(sightsTo(mark, sights)).length < 2);
    const thin = pairs.every(isThin);
    const [first, second] = field.dice.pick(pairs.filter((pair) => isThin(pair) === thin));
    const equivalent = mentionsOf(field, first);
    const mends = rename(field, mentionsOf(field, second), second, first);
    return { note: `${second.id} is booked as ${first.id}`, thin, mends, equivalent, nameless: [first, second] };
  };

function reverse(words: string[]): void {
  if (words[0] === "azimuth") turn(words, 2, 180);
  else if (words[0] === "zenith") words[2] = dms(180 - degreesOf(words[2]));
  else if (words[0] !== "slope") words.push(...words.splice(2).map((word) => (-Number(word)).toFixed(4)));
}

export const BOOKING_CAUSES: Readonly<Record<string, Cause>> = {
  "wrong backsight": (field) => {
    const choices = setUpsOf(field).flatMap(({ station, sights }) => {
      const [back] = sights[0].targets;
      if (!back.fixed || ofKind(sights, "shot", "direction", "angle").length === 0) return [];
      const others = field.marks.filter((mark) => mark.fixed && ![station, ...targetsOf(sights)].includes(mark));
      return others.map((other) => ({ station, back, other, spoilt: sightsTo(back, sights) }));
    });
    if (choices.length === 0) return undefined;
    const { station, back, other, spoilt } = field.dice.pick(choices);
    const note = `the backsight from ${station.id} to ${back.id} is booked as ${other.id}`;
    return { note, thin: false, mends: rename(field, spoilt, back, other) };
  },
  "missing station line": (field) => {
    const later = setUpsOf(field).slice(1);
    if (later.length === 0) return undefined;
    const setUp = field.dice.pick(later);
    const mends = erase(field, [setUp]);
    const nameless = mentionsOf(field, setUp.station).length === 0 ? [setUp.station] : [];
    // The height of the instrument went with the line.
    const heightless = setUp.words.includes("hi") ? nameless : [];
    const note = `“${setUp.words.join(" ")}” is missing`;
    return { note, thin: false, mends, mayAdd: ["station"], nameless, heightless };
  },
  "one name, two stations": oneName("stations"),
  "one name, two targets": oneName("targets"),
  "leg from the other end": (field) => {
    const legs = sightsOf(field, "slope", "vector", "dh");
    if (legs.length === 0) return undefined;
    const leg = field.dice.pick(legs);
    const {
      station,
      targets: [target],
    } = leg;
    const [setUp] = setUpsOf(field).filter((each) => each.station === station);
    const apart = ({ station: from, targets: [to] }: typeof leg) =>
      Math.hypot(...AXES.map((axis) => to[axis] - from[axis] - (target[axis] - station[axis])));
    const byCompass = leg.words[0] === "slope";
    return {
      note: `${station.id} to ${target.id} was read from the other end`,
      thin: byCompass && legs.some((other) => other !== leg && apart(other) < LIKE_LEGS),
      mends: rewrite(field, byCompass ? setUp.sights : [leg], reverse),
      equivalent: byCompass ? [setUp] : [],
      mayAdd: ["station"],
    };
  },
  "horizon angles as zeniths": (field) => {
    const sights = sightsOf(field, ...Object.keys(ZENITH_WORD));
    if (sights.length === 0 || hasTwoFaces(field)) return undefined;
    // A depression is booked with a minus, or as the circle shows it, just under a full turn.
    const signed = field.dice.pick([true, false]);
    const mends = rewrite(field, sights, (words) => {
      const at = ZENITH_WORD[words[0]];
      const above = 90 - degreesOf(words[at]);
      words[at] = signed && above < 0 ? `-${dms(-above)}` : dms(above);
    });
    return {
      note: "every zenith is an angle from the horizon",
      thin: false,
      mends,
      equivalent: entriesOf(field, "sigma"),
    };
  },
};

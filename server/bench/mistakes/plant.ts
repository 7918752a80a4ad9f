import { bearing, degreesOf, dms, level, SIGMA, turnOf, type Field, type Mark } from "./field";

/** The smallest mistake that is planted, in sigmas of an observation that it spoils. */
export const SMALLEST = 15;

/** Metres, in the networks. */
const TYPICAL_SIGHT = 150;

/** Changes the words of one line, and returns the mistake's size in sigmas; NaN where it does not apply. */
type Mistake = (words: string[], field: Field, station: Mark | undefined) => number;

const VALUES: Readonly<Record<string, readonly (readonly [word: number, sigma: keyof typeof SIGMA])[]>> = {
  direction: [[2, "angle"]],
  angle: [[3, "angle"]],
  distance: [[2, "length"]],
  dh: [[2, "dh"]],
  shot: [
    [2, "angle"],
    [3, "zenith"],
    [4, "length"],
  ],
};

export const markOf = (field: Field, id: string) => field.marks.find((mark) => mark.id === id);

/** Applies `change` to one of the line's values. */
const onValue =
  (change: (text: string, field: Field, sigma: number, angular: boolean) => string, only?: "angle"): Mistake =>
  (words, field) => {
    const choices = VALUES[words[0]]?.filter(([, sigma]) => !only || sigma === only);
    if (!choices?.length) return NaN;
    const [at, kind] = field.dice.pick(choices);
    const [was, angular] = [words[at], kind === "angle" || kind === "zenith"];
    words[at] = change(was, field, SIGMA[kind], angular);
    if (kind === "zenith" && degreesOf(words[at]) >= 180) return NaN;
    if (kind === "length" && Number(words[at]) <= 0) return NaN;
    return (
      (angular ? turnOf(degreesOf(words[at]) - degreesOf(was)) : Math.abs(Number(words[at]) - Number(was))) /
      SIGMA[kind]
    );
  };

const digitPlaces = (text: string) => [...text.matchAll(/\d/g)].map(({ index }) => index);
const put = (text: string, at: number, digit: string) => text.slice(0, at) + digit + text.slice(at + 1);
const unpadded = (text: string) => text.replace(/^(-?)0+(?=\d)/, "$1");

export function swapDigits(text: string, { dice }: Pick<Field, "dice">): string {
  const places = digitPlaces(text);
  const k = dice.whole(0, places.length - 2);
  return unpadded(put(put(text, places[k], text[places[k + 1]]), places[k + 1], text[places[k]]));
}

const changeDigit = (text: string, { dice }: Field) =>
  unpadded(put(text, dice.pick(digitPlaces(text)), String(dice.whole(0, 9))));

/** Spread evenly in its logarithm, from the smallest mistake up to about ten degrees or a hundred metres. */
const anySize = ({ dice }: Field) => dice.pick([-1, 1]) * SMALLEST * 1000 ** dice.uniform();

/** Applies `change` to a fixed point; its size is the most that it does to any observation. */
const onControl =
  (change: (words: string[], field: Field) => void): Mistake =>
  (words, field) => {
    const mark = words[0] === "fixed" ? markOf(field, words[1]) : undefined;
    if (!mark) return NaN;
    change(words, field);
    const [east, north, up] = words[2] === "z" ? [mark.east, mark.north, Number(words[3])] : words.slice(2).map(Number);
    const wrong = { ...mark, east, north, up: up ?? mark.up };
    let [station, most] = [mark, 0];
    for (const [keyword, ...rest] of field.lines.map((line) => line.split(" "))) {
      if (keyword === "station") station = markOf(field, rest[0]) ?? station;
      const targets = keyword in VALUES ? rest.flatMap((id) => markOf(field, id) ?? []) : [];
      for (const other of station === mark ? targets : targets.includes(mark) ? [station] : []) {
        const across = turnOf(bearing(other, wrong) - bearing(other, mark)) / SIGMA.angle;
        const along = Math.abs(level(other, wrong) - level(other, mark)) / SIGMA.length;
        const above =
          Math.abs(wrong.up - mark.up) /
          (keyword === "dh" ? SIGMA.dh : (level(other, mark) * SIGMA.zenith * Math.PI) / 180);
        most = Math.max(
          most,
          ...({ distance: [along], dh: [above], shot: [across, along, above] }[keyword] ?? [across]),
        );
      }
    }
    return most;
  };

const coordinateWord = (words: string[], { dice }: Field) => dice.whole(words[2] === "z" ? 3 : 2, words.length - 1);

export const MISTAKES: Readonly<Record<string, Mistake>> = {
  "swapped digits": onValue(swapDigits),
  "face error": onValue((text) => dms(degreesOf(text) + 180), "angle"),
  "wrong target": (words, field, station) => {
    if (!(words[0] in VALUES) || !station) return NaN;
    const at = words[0] === "angle" ? field.dice.whole(1, 2) : 1;
    const [was, now] = [markOf(field, words[at]), field.dice.pick(field.marks)];
    if (!was || now === station || words.includes(now.id)) return NaN;
    words[at] = now.id;
    if (words[0] === "dh") return Math.abs(now.up - was.up) / SIGMA.dh;
    if (words[0] === "distance") return Math.abs(level(station, now) - level(station, was)) / SIGMA.length;
    return turnOf(bearing(station, now) - bearing(station, was)) / SIGMA.angle;
  },
  "exchanged coordinates": onControl((words) => {
    if (words[2] !== "z") [words[2], words[3]] = [words[3], words[2]];
  }),
  "one digit wrong": onValue(changeDigit),
  "angle turned the wrong way": (words) => {
    if (words[0] !== "angle") return NaN;
    [words[1], words[2]] = [words[2], words[1]];
    return turnOf(2 * degreesOf(words[3])) / SIGMA.angle;
  },
  "wrong target height": (words, field, station) => {
    const target = markOf(field, words[1]);
    if (words[0] !== "shot" || !station || !target) return NaN;
    const was = Number(words[6]);
    words[6] = field.dice.pick([1.3, 1.5, 1.8, 2.15]).toFixed(3);
    return ((Math.abs(Number(words[6]) - was) / level(station, target)) * 180) / Math.PI / SIGMA.zenith;
  },
  "wrong instrument height": (words, field) => {
    if (words[0] !== "station" || words[2] !== "hi") return NaN;
    const was = Number(words[3]);
    words[3] = field.dice.pick([swapDigits, changeDigit])(words[3], field);
    return ((Math.abs(Number(words[3]) - was) / TYPICAL_SIGHT) * 180) / Math.PI / SIGMA.zenith;
  },
  "wrong station": (words, field) => {
    const from = field.lines.indexOf(words.join(" "));
    const to = field.lines.findIndex((line, k) => k > from && line.startsWith("station"));
    const { id } = field.dice.pick(field.marks);
    const named = field.lines.slice(from, to < 0 ? undefined : to).some((line) => line.split(" ").includes(id));
    if (words[0] !== "station" || named) return NaN;
    words[1] = id;
    return Infinity;
  },
  "mistyped coordinate": onControl((words, field) => {
    const at = coordinateWord(words, field);
    words[at] = field.dice.pick([swapDigits, changeDigit])(words[at], field);
  }),
  "moved point": onControl((words, field) => {
    const [size, turn] = [anySize(field) * SIGMA.length, field.dice.between(0, 2 * Math.PI)];
    const shifts =
      words[2] === "z"
        ? [[3, size]]
        : [
            [2, size * Math.sin(turn)],
            [3, size * Math.cos(turn)],
          ];
    for (const [at, shift] of shifts) words[at] = (Number(words[at]) + shift).toFixed(3);
  }),
  "any other error": onValue((text, field, sigma, angular) =>
    angular ? dms(degreesOf(text) + anySize(field) * sigma) : (Number(text) + anySize(field) * sigma).toFixed(4),
  ),
};

export interface Planted {
  readonly text: string;
  /** Counted from 1. */
  readonly line: number;
  readonly original: string;
}

/** Spoils one line, chosen at random among those that the mistake can spoil enough. Undefined if there is none. */
export function plant(field: Field, mistake: string): Planted | undefined {
  for (let attempt = 0; attempt < 30 * field.lines.length; attempt++) {
    const index = field.dice.whole(0, field.lines.length - 1);
    const station = field.lines.slice(0, index).findLast((line) => line.startsWith("station"));
    const words = field.lines[index].split(" ");
    if (!(MISTAKES[mistake](words, field, station ? markOf(field, station.split(" ")[1]) : undefined) >= SMALLEST))
      continue;
    return { text: field.lines.with(index, words.join(" ")).join("\n"), line: index + 1, original: field.lines[index] };
  }
  return undefined;
}

// Writes some of PROJ's answers down, so that the tests need no PROJ.
import { writeFileSync } from "node:fs";
import { catalogueEntry } from "../../src/geodesy/catalogue/entries";
import { askProj, pointsIn, type Pair } from "./oracle";
import { OTHER_GRIDS } from "./strings";

/** One of each projection, unit, prime meridian and way of counting. */
const CODES = [
  25832, 27700, 2053, 29371, 20350, 31281, 2227, 2222, 2154, 27572, 6201, 3002, 3388, 2056, 21780, 26931, 3375, 29873,
  28992, 3031, 5041, 5513, 5514, 2065, 27200, 8441, 3068, 2314, 3140, 3139, 8044, 6247, 5880, 5070, 3035, 6933, 8857,
  3460,
];
/** Those whose WKT is read in a way of its own. */
const WITH_WKT = [25832, 2053, 2227, 27572, 3002, 2056, 26931, 29873, 3031, 5513, 5514, 3140, 8441, 6247];

export function freezeAnswers(): void {
  const questions = [
    ...CODES.map((code) => {
      const area = catalogueEntry(code)?.area;
      const points = (area ? pointsIn(area) : [])
        .slice(2, 3)
        .map((point) => point.map((each) => +each.toFixed(2)) as Pair);
      return { text: `EPSG:${code}`, points, wkt: WITH_WKT.includes(code) };
    }),
    ...OTHER_GRIDS.map(([text, latitude, longitude]) => ({
      text,
      points: [[latitude + 0.25, longitude + 0.5] as Pair],
      wkt: false,
    })),
  ];
  const answers = askProj(
    questions.map(({ text, ...rest }) => ({ crs: text.startsWith("+") ? `${text} +type=crs` : text, ...rest })),
  );
  const rows = questions.flatMap(({ text, points }, at) => {
    const answer = answers[at];
    if (!answer?.points[0]) throw new Error(`PROJ has no answer for ${text}`);
    const facts = [...points[0], ...answer.points[0].map((metres) => metres.toFixed(6)), answer.unit, answer.reversed];
    const texts = [text, ...Object.values(answer.texts).map((wkt) => wkt.replace(/\n\s*/g, ""))];
    return texts.map((each) => [...facts, each].join("\t"));
  });
  const header = "# From `npm run bench:grids -- freeze`: latitude, longitude, east, north, unit, reversed, definition";
  writeFileSync("server/test/geodesy/proj-answers.tsv", `${[header, ...rows].join("\n")}\n`);
}

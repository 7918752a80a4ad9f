import { readFileSync } from "node:fs";
import { analyse } from "../../src/analysis";
import { jsonChunks } from "../../src/report/json";

export const GAUSS = readFileSync(new URL("../../../samples/holkensbastion.survey", import.meta.url), "utf8");

export const solved = (content, load?) => analyse({ name: "jobs/job.survey", content }, { load });

export const jsonText = (analysis) =>
  Buffer.concat(Array.from(jsonChunks(analysis), (chunk) => Buffer.from(chunk))).toString();

export const jsonOf = (content, load?) => JSON.parse(jsonText(solved(content, load)));

/**
 * P is 100 m due north of A. It is known to 10 mm along the line, by the distance, and to 2″ · 100 m = 0.9696 mm
 * across it, by the azimuth.
 */
export const POLAR = `fixed A 1000 2000
station A
azimuth P 0-00-00 sigma 2"
distance P 100 sigma 10mm
`;

/** The station is at (0, 0), and its targets lie on the circle of radius 125 about (0, −25). */
export const THREE_POINT = `sigma direction 3"
fixed A 0 100
fixed B 122.4744871 0
fixed C 0 -150
station S
direction A 0-00-00
direction B 90-00-00
direction C 180-00-00
`;

export const HOSTILE_NAMES = [
  "<img src=x onerror=alert(1)>",
  "[a](command:x)",
  "=SUM(1)",
  "</text></svg><script>alert(1)</script>",
  "a;=1+1",
  "50%%d ^J \\U+0041",
  "-2+3",
  "@x",
];

export const HOSTILE = `title "</title></style><script>alert(1)</script> & co"
sigma azimuth 2"
sigma distance 2mm
fixed A 0 0
station A
${HOSTILE_NAMES.map((name, k) => `azimuth "${name}" ${45 * k}-00-00\ndistance "${name}" 100`).join("\n")}
`;

const gauss = solved(GAUSS);

/** A job for each mark that an output must carry. */
export const MARKED = {
  "NOT CONVERGED": { ...gauss, solution: { ...gauss.solution, converged: false } },
  INCOMPLETE: solved(`${GAUSS}distance Petri twelve\n`),
  PLANNED: solved(GAUSS.replace(/\d+°.*/g, "?")),
  UNCHECKED: solved(POLAR),
  "TEST FAILED": gauss,
};

/** No reader lets such a name in, but no output may count on that. */
export function renamed(analysis, id) {
  const points = analysis.network.points.map((point) => ({ ...point, id }));
  return { ...analysis, network: { ...analysis.network, title: id, points } };
}

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.mjs";

const EPSG = `EPSG Geodetic Parameter Dataset

The catalogue of grids in geodesy.js is an extract of the EPSG Geodetic Parameter Dataset, which is owned by the
International Association of Oil & Gas Producers (IOGP) and published at no charge. It is taken from the epsg-index
package, with the parameters written as PROJ strings and long descriptions of areas cut short.

Whoever receives it is bound by the dataset's terms of use, at https://epsg.org/terms-of-use.html. Among them: the data
comes as is, with no warranty, and is used at your own risk; it may not be distributed for profit, except in a package
whose value lies in what is added to it; IOGP's ownership must be acknowledged, and these terms made known, wherever it
is passed on; and data that is changed beyond what the terms allow may not be attributed to the EPSG Dataset.`;

/** A package that ships no licence file is listed with what its manifest says. */
function licenceOf(folder, { license, author }) {
  const files = readdirSync(folder).filter((name) => /^(?:licen[cs]e|copying|notice)/i.test(name));
  const texts = files.sort().map((name) => readFileSync(join(folder, name), "utf8").trim());
  return texts.join("\n\n") || `Under the ${license} licence${author ? `, by ${author.name ?? author}` : ""}.`;
}

/** The licences of the packages that the given source files come from. Packages with one text share an entry. */
export function noticesOf(sources) {
  const folders = [...sources].flatMap((source) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(source) ?? []);
  const packages = new Map();
  // The compiler of the WebAssembly kernels puts parts of its own library into them, and the catalogue is generated.
  const unseen = ["node_modules/assemblyscript", "node_modules/epsg-index"];
  for (const folder of [...new Set([...folders, ...unseen])].sort()) {
    const manifest = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    const licence = licenceOf(join(ROOT, folder), manifest);
    packages.set(licence, [...(packages.get(licence) ?? []), `${manifest.name} ${manifest.version}`]);
  }
  const entries = [...packages].map(([licence, names]) => `${names.join("\n")}\n\n${licence}`);
  return `${["Resect's bundles hold code from these packages.", ...entries, EPSG].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

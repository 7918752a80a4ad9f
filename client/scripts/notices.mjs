import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.mjs";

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
  // The compiler of the WebAssembly kernels puts parts of its own library into them.
  for (const folder of [...new Set([...folders, "node_modules/assemblyscript"])].sort()) {
    const manifest = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    const licence = licenceOf(join(ROOT, folder), manifest);
    packages.set(licence, [...(packages.get(licence) ?? []), `${manifest.name} ${manifest.version}`]);
  }
  const entries = [...packages].map(([licence, names]) => `${names.join("\n")}\n\n${licence}`);
  return `${["Resect's bundles hold code from these packages.", ...entries].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}

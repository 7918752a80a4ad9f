import { readFileSync } from "node:fs";

export const jobFile = (name) => readFileSync(new URL(`jobs/${name}.survey`, import.meta.url), "utf8");

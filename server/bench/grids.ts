// npm run bench:grids [-- projections | geoids | freeze]: holds every grid and each kind of geoid file against PROJ.
// It needs PROJ's library and programs, gdal_translate and python3.
import { freezeAnswers } from "./grids/freeze";
import { checkGeoids } from "./grids/geoids";
import { checkProjections } from "./grids/projections";

const [only] = process.argv.slice(2);
if (only === "freeze") freezeAnswers();
else {
  const faults = (only === "geoids" ? 0 : checkProjections()) + (only === "projections" ? 0 : checkGeoids());
  console.log(`\n${faults} wrong`);
  process.exitCode = faults > 0 ? 1 : 0;
}

// npm run build. npm also runs it to prepare an install from a git URL.
import { dropLinkToClone } from "./global-link.mjs";
import { installDependencies, node } from "./run.mjs";

installDependencies();
node("esbuild.mjs", ...process.argv.slice(2));
dropLinkToClone();

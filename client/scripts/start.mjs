// npm start: builds the extension, solves the sample, and opens it in VS Code.
import { node, onPath, packageExtension, run, SAMPLE, SAMPLES, VSIX } from "./run.mjs";

packageExtension();
node("dist/cli.js", "solve", "samples/holkensbastion.survey");

const code = onPath("code");
if (code) {
  run(code, ["--install-extension", VSIX, "--force"]);
  run(code, [SAMPLES, SAMPLE]);
} else {
  console.log(`
The extension is built: ${VSIX}
There is no "code" on your PATH. In VS Code, run "Extensions: Install from VSIX..." and choose that file.
Without a desktop VS Code, "npm run editor" opens the sample in one that runs in your browser.`);
}

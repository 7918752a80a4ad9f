// From a save to its diagnostics, over the protocol, with the server warm.
import { startClient } from "../../test/lsp/client";
import { median } from "./process";

const [WARM_UP, SAVES] = [5, 21];

/** Milliseconds. Each save follows an edit, as in an editor. */
export async function saveTime(text: string): Promise<number> {
  const client = await startClient();
  const name = "job.survey";
  await client.open(name, text);
  const times: number[] = [];
  for (let save = 0; save < WARM_UP + SAVES; save++) {
    client.edit(name, `${text}# save ${save}\n`);
    const start = performance.now();
    await client.save(name);
    times.push(performance.now() - start);
  }
  await client.stop();
  return median(times.slice(WARM_UP));
}

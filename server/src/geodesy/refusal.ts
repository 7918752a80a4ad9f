import type { Unusable } from "./contract";

/** Thrown from deep in a reader. Its message is whole sentences for the user. */
class Refused extends Error {}

export function refuseWith(reason: string): never {
  throw new Refused(reason);
}

/** Any other exception comes of input that a parser or proj4 choked on, and gives `otherwise`. */
export function unlessRefused<T>(read: () => T, otherwise: string): T | Unusable {
  try {
    return read();
  } catch (error) {
    return { unusable: error instanceof Refused ? error.message : otherwise };
  }
}

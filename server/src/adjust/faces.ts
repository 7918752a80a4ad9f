import { KINDS } from "../network/kinds";
import { NONE, type Network } from "../network/network";
import { signedAngle } from "../network/notation";

export interface Faces {
  /** 1 for a direction taken as read in face II. */
  readonly second: Uint8Array;
  /** 1 where the face is inferred, not stated: the geometry may then overrule it. */
  readonly inferred: Uint8Array;
}

/** Two readings of one target are a face pair when they are within this of half a turn apart. */
const PAIR = 0.01;

const opposite = (a: number, b: number): boolean => Math.abs(signedAngle(a - b - Math.PI)) < PAIR;

/** A shot states its face. A lone direction takes that of the zenith beside it, or of its place in a pair. */
export function facesOf(network: Network): Faces {
  const { observations, rounds, points } = network;
  const faces = { second: new Uint8Array(observations.length), inferred: new Uint8Array(observations.length) };
  const twoFaced = new Map<number, number[]>();
  const lastSighting = new Int32Array(points.length).fill(NONE);
  for (let i = 0; i < observations.length; i++) {
    const { round, to, face, value } = observations[i];
    if (round === NONE) continue;
    if (face === 2) faces.second[i] = 1;
    const before = lastSighting[to] === NONE ? undefined : observations[lastSighting[to]];
    if (before?.round === round && opposite(value, before.value)) twoFaced.set(round, []);
    lastSighting[to] = i;
    // In gama-local a direction is reduced to one face, whatever its zenith says.
    if (face === 0 && faceOfZenithBeside(network, i) === 2 && network.files[0]?.format !== "gama-local")
      faces.second[i] = faces.inferred[i] = 1;
  }
  if (twoFaced.size === 0 || rounds.length === 0) return faces;
  observations.forEach(({ round }, i) => twoFaced.get(round)?.push(i));
  for (const readings of twoFaced.values()) pairUp(network, readings, faces);
  return faces;
}

/** Looks forward, then back, as far as the next direction or another target. */
function faceOfZenithBeside({ observations }: Network, direction: number): 0 | 1 | 2 {
  const { from, to } = observations[direction];
  for (let step = 1; step >= -1; step -= 2)
    for (let i = direction + step; i >= 0 && i < observations.length; i += step) {
      const other = observations[i];
      if (other.to !== to || other.from !== from || other.round !== NONE) break;
      if (KINDS[other.kind].zenith) return other.value > Math.PI ? 2 : 1;
    }
  return 0;
}

/** A target's first reading is in the face of its zenith, or else face I; later ones follow from it. */
function pairUp(network: Network, readings: readonly number[], { second, inferred }: Faces): void {
  const firstOf = new Map<number, number>();
  for (const i of readings) {
    const { to, face, value } = network.observations[i];
    const first = firstOf.get(to);
    if (first === undefined) firstOf.set(to, i);
    if (face !== 0) continue;
    inferred[i] = 1;
    if (first === undefined) second[i] = Number(faceOfZenithBeside(network, i) === 2);
    else second[i] = second[first] ^ Number(Math.cos(value - network.observations[first].value) < 0);
  }
}

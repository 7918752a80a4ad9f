import { azimuthIn, senseOf } from "../notation";
import { bothEnds, describeKind, squareOf, type Kind, type Traits } from "./kind";
import { EAST, NORTH, Sight } from "./sight";

/** φ = atan2(Δe, Δn). The derivatives by the station are Gauss's α and β. */
function azimuthOf(sight: Sight): number {
  const { east, north } = sight;
  const squared = east * east + north * north || Infinity;
  sight.byEast = north / squared;
  sight.byNorth = -east / squared;
  sight.byUp = 0;
  return Math.atan2(east, north) + sight.turn;
}

const TURNED: Omit<Traits, "word"> = {
  axes: [EAST, NORTH],
  spans: "sight",
  angular: true,
  turned: true,
  sign: senseOf,
  equation: azimuthOf,
  centering: (centering, { fore }) => bothEnds(centering) / squareOf(fore),
};

/** φ, from which its round's orientation is taken. */
export const DIRECTION = describeKind({ ...TURNED, word: "direction", clues: (_, clues) => clues.turned("round") });

export const AZIMUTH = describeKind({
  ...TURNED,
  word: "azimuth",
  oriented: true,
  zero: (notation) => azimuthIn(notation, 0),
  clues: (_, clues) => clues.turned("north"),
});

export const trueAzimuth = (north: Kind["north"]): Kind => describeKind({ ...AZIMUTH, north });

/** φ′ − φ, from the backsight to the foresight. */
export const ANGLE = describeKind({
  ...TURNED,
  word: "angle",
  title: (word, from, to, back) => `${word} at ${from} from ${back} to ${to}`,
  equation(fore, _, back) {
    const angle = azimuthOf(fore) - azimuthOf(back);
    back.byEast *= -1;
    back.byNorth *= -1;
    return angle;
  },
  centering({ instrument, target }, { fore, back, between }) {
    const [ahead, behind] = [squareOf(fore), squareOf(back)];
    return (between ** 2 * instrument ** 2 + (ahead + behind) * target ** 2) / (ahead * behind);
  },
  clues: (_, clues) => clues.turned("backsight"),
});

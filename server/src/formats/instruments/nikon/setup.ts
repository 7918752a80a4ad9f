import { ARCSECOND, signedAngle } from "../../../network/notation";
import type { FieldBook } from "../book";
import { isSecondFace, lengthRead, type BookedSetup, type BookedSight } from "../entries";
import { onTurnedCircle, type BookedAngle } from "../value";

/** What rounding leaves between the mean of two faces and the record of it: radians, and metres. */
const [SAME_ANGLE, SAME_LENGTH] = [1.5 * ARCSECOND, 0.0011];

const inFirstFace = (sight: BookedSight): number => (sight.reading?.size ?? NaN) - (isSecondFace(sight) ? Math.PI : 0);

/**
 * One station's sights. The F1 and F2 records that follow ST are those that oriented it, and show the circle as it was
 * before: often 0 on the backsight. The shots after them are on the circle that ST gives.
 */
export class NikonSetup {
  private opening: BookedSight[] | undefined = [];
  /** The F1 and F2 records just read on one target. */
  private faces: BookedSight[] = [];

  constructor(
    private readonly book: FieldBook,
    readonly setup: BookedSetup,
    readonly backsight = "",
    private readonly circle?: BookedAngle,
  ) {}

  /** `isKnown` says that the target has coordinates, and so may have served to orient or to resect. */
  face(sight: BookedSight, isKnown: boolean): void {
    const { book, setup } = this;
    if (!isKnown && sight.target !== this.backsight) this.close();
    book.observe(setup, sight);
    this.opening?.push(sight);
    this.faces = [...this.faces.slice(-1).filter(({ target }) => target === sight.target), sight];
    if (!this.opening || lengthRead(sight) || !sight.zenith || !sight.reading || isSecondFace(sight)) return;
    // Only the direction orients, so the telescope may have been on any part of the backsight.
    book.observe(setup, { ...sight, reading: undefined, ignored: true, note: "read only to orient" });
    sight.zenith = undefined;
  }

  shot(sight: BookedSight): void {
    this.close();
    const faces = this.faces.splice(0);
    if (!this.isMeanOf(faces, sight)) return this.book.observe(this.setup, sight);
    const [one, two] = faces.map(inFirstFace);
    const turn = signedAngle(inFirstFace(sight) - one - signedAngle(two - one) / 2);
    for (const face of faces) {
      if (Math.abs(turn) > Math.abs(signedAngle(two - one)) + SAME_ANGLE)
        face.reading &&= onTurnedCircle(face.reading, turn);
      face.code ||= sight.code;
      face.ignored ||= sight.ignored;
    }
    const values = [sight.reading, sight.zenith, sight.slope].flatMap((value) => value?.text ?? []);
    this.book.remark(`Mean of the two faces: ${sight.target} ${values.join(" ")}`);
  }

  /** Puts the opening sights on the circle of the shots, or else in a round of their own. */
  close(): void {
    const { opening = [], setup, circle } = this;
    this.opening = undefined;
    if (opening.length === 0) return;
    const back = opening.find(({ target, reading, ignored }) => target === this.backsight && reading && !ignored);
    if (back && circle) {
      const turn = circle.size - inFirstFace(back);
      for (const sight of opening) sight.reading &&= onTurnedCircle(sight.reading, turn);
    } else {
      const [round] = setup.rounds;
      setup.rounds = [
        { line: round.line, sights: round.sights },
        { ...round, line: this.book.line, sights: [] },
      ];
    }
  }

  private isMeanOf(faces: readonly BookedSight[], { target, zenith, slope }: BookedSight): boolean {
    if (faces.length < 2 || faces[0].target !== target || isSecondFace(faces[0]) === isSecondFace(faces[1]))
      return false;
    const steep = faces.reduce((sum, face) => sum + Math.abs(signedAngle(face.zenith?.size ?? NaN)) / 2, 0);
    const slopes = faces.flatMap((face) => face.slope?.size ?? []);
    const length = slopes.reduce((sum, each) => sum + each / slopes.length, 0);
    return Math.abs(steep - (zenith?.size ?? NaN)) < SAME_ANGLE && Math.abs(length - (slope?.size ?? 0)) < SAME_LENGTH;
  }
}

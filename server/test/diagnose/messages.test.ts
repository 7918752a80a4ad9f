import { expect, test } from "vitest";
import { solve } from "../adjust/solve";
import { jobFile } from "./job-file";

const TAPES = jobFile("tape-frame-message");

test("a ring of angles with no control needs distances, and is not called disconnected or adjusted", () => {
  const { problems } = solve(jobFile("angles-only-message"));
  expect(problems[0].message).toMatch(/^There is no control.*Add distances\.$/);
  expect(problems.map(({ message }) => message).join()).not.toMatch(/connects|is adjusted/);
});

test("a figure that misses the control is still called disconnected", () => {
  expect(solve(`fixed Far 0 0\n${jobFile("angles-only-message")}`).problems[0].code).toBe("disconnected");
});

test("tapes in a frame that single coordinates hold need approximate positions, and solve with them", () => {
  expect(solve(TAPES).problems[0]).toMatchObject({
    code: "mirror-solutions",
    message: expect.stringMatching(/hold the frame.*approximate/),
  });
  const rough = "b 4 0 0,c 0 3.5 0,d 4 3.4 0.5,e 0 0 2.6,f 3.8 0 2.4,g 2 3 3,h 2 1 1.6".split(",");
  const { solution } = solve(
    TAPES + rough.map((line) => `\npoint ${line.replace(/^b .*/, "b x 4").replace(/^c .*/, "c 0 3.5")}`).join(""),
  );
  expect([solution.converged, solution.points.filter(({ status }) => status === "undetermined")]).toEqual([true, []]);
});

test("tapes that leave the figure loose are not blamed on mirror images", () => {
  const { problems } = solve(
    "fixed a 0 0\nfixed b y 0\nstation a\ndistance b 4\ndistance d 3\nstation c\ndistance b 3\ndistance d 4",
  );
  expect(problems.map(({ message }) => message).join()).toMatch(/^(?!.*(mirror images|no orientation)).+/);
});

test("an azimuth mark is sighted from its station alone, not from the angle's other target", () => {
  expect(solve(jobFile("azimuth-mark-message")).found("azimuth-mark").message).toContain("sighted from A alone");
});

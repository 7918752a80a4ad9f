import { Matrix, inverse } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { equationAt } from "../../src/adjust";
import { convert } from "../../src/formats/convert";
import { ARCSECOND, DEGREE } from "../../src/network/notation";
import { Globe, levelAxes, SIGMAS } from "./globe";
import { solve } from "./solve";

const BESSEL = { a: 6377397.155, rf: 299.1528128 };
const globe = new Globe();
const gridOf = ({ projection }, more = "geoid 0") => `grid "${projection}" ${more}`;
const job = (...lines) => [SIGMAS, ...lines].join("\n");
const sights = (on) =>
  ["curvature", on.shots("A", "BPRD"), on.shots("P", "ABQR"), on.shots("Q", "PCDR"), on.shots("C", "QB")].join("\n");
const baselines = (on, options) =>
  [on.baselines("A", "BPRD", options), on.baselines("C", "BQDP", options), on.baselines("R", "QP", options)].join("\n");

const leaning = (east, north) => ({ N: 48 + 0.05 * east - 0.08 * north, xi: 16 - north, eta: east - 9 });
const verticals = ({ marks }) =>
  Object.entries(marks).map(([id, { N, xi, eta }]) => `point ${id} geoid ${N} deflection ${xi} ${eta}`);

describe.each([
  ["UTM at its edge", { lat: 46.5, lon: 11.9 }],
  ["UTM in the south", { lat: -43.6, lon: 169.9, projection: "+proj=utm +zone=59 +south +ellps=GRS80" }],
  [
    "Lambert",
    {
      lat: 39.1,
      lon: -106.6,
      projection:
        "+proj=lcc +lat_0=37.8333 +lon_0=-105.5 +lat_1=39.75 +lat_2=38.45 +x_0=914401.8289 +y_0=304800.6096 +ellps=GRS80",
    },
  ],
  [
    "the Swiss oblique Mercator",
    {
      lat: 46.1,
      lon: 7.7,
      ellipsoid: BESSEL,
      projection:
        "+proj=somerc +lat_0=46.9524055555556 +lon_0=7.43958333333333 +k_0=1 +x_0=2600000 +y_0=1200000 +ellps=bessel",
    },
  ],
  [
    "polar stereographic",
    { lat: -78.5, lon: -85.6, projection: "+proj=stere +lat_0=-90 +lat_ts=-78 +lon_0=0 +ellps=GRS80" },
  ],
  [
    "Cassini",
    { lat: 47.5, lon: 12.9, ellipsoid: BESSEL, projection: "+proj=cass +lat_0=48.14 +lon_0=11.57 +ellps=bessel" },
  ],
])("exact observations over 20 km of mountains, in %s", (_, place) => {
  const plain = new Globe({ ...place, vertical: () => ({ N: 48 }) });
  const deflected = new Globe({ ...place, vertical: leaning });

  test.each([
    ["sights", () => job(gridOf(plain, "geoid 48"), plain.fixed("A", "C"), sights(plain)), plain],
    ["baselines", () => job(gridOf(plain, "geoid 48"), plain.fixed("A"), baselines(plain, { hi: 1.6, ht: 2 })), plain],
    [
      "sights along deflected plumb lines",
      () => job(gridOf(plain), deflected.fixed("A", "C"), ...verticals(deflected), sights(deflected)),
      deflected,
    ],
    [
      "both, with levelling",
      () =>
        job(
          gridOf(plain),
          deflected.fixed("A"),
          ...verticals(deflected),
          deflected.baselines("A", "BQ"),
          sights(deflected),
          `dh D ${deflected.grid("D")[2] - deflected.grid("C")[2]}`,
        ),
      deflected,
    ],
  ])("%s come back within 0.3 mm", (_, text, on) => {
    const result = solve(text());
    expect(result.codes).toEqual([]);
    expect(on.miss(result)).toBeLessThan(3e-4);
    expect(result.solution.sigma0).toBeLessThan(0.02);
  });
});

test.each([
  ["geodetic", false],
  ["astronomic", true],
])("a %s azimuth places a point 19 km off", (word, plumb) => {
  const on = new Globe({ lon: 11.9, vertical: leaning });
  const { azimuth } = on.sight("A", "B", { plumb });
  const { zenith, slope } = on.sight("A", "B");
  const places = verticals(on).slice(0, 2);
  const result = solve(
    job(
      gridOf(on),
      "curvature",
      on.fixed("A"),
      ...places,
      `station A\nazimuth B ${azimuth} ${word}\nzenith B ${zenith}\nslope B ${slope}`,
    ),
  );
  expect(on.miss(result)).toBeLessThan(1e-5);
  const [convergence] = equationAt(result.network, result.solution, 0, "adjusted").reductions;
  // Δλ sin φ, to the first order.
  expect(convergence).toEqual({
    name: "convergence",
    amount: expect.closeTo(-2.9 * Math.sin(46.5 * DEGREE) * DEGREE, 4),
  });
});

test("the reductions of a sight add up to the grid's own line", () => {
  const on = new Globe({ vertical: leaning });
  const { network, solution } = solve(job(gridOf(on), on.fixed("A", "C"), ...verticals(on), sights(on)));
  const [east, north, up] = on.grid("B").map((x, k) => x - on.grid("A")[k] + (k === 2 ? 2.1 - 1.55 : 0));
  const reduced = (i) =>
    equationAt(network, solution, i, "adjusted").reductions.reduce(
      (sum, { amount }) => sum + amount,
      network.observations[i].value,
    );
  expect(reduced(1)).toBeCloseTo(Math.atan2(Math.hypot(east, north), up), 8);
  expect(reduced(2)).toBeCloseTo(Math.hypot(east, north, up), 4);
});

test("a grid without “curvature” takes zeniths as corrected, also beside baselines", () => {
  const [x, y, z] = globe.grid("A");
  const text = job(gridOf(globe), `fixed A ${x} ${y} ${z}`, "station A\nazimuth S 30\nzenith S 88\nslope S 5000");
  for (const more of ["", globe.baselines("A", "B")])
    expect(solve(`${text}\n${more}`).point("S").up).toBeCloseTo(z + 5000 * Math.cos(88 * DEGREE), 6);
});

describe("control", () => {
  const on = new Globe({ vertical: () => ({ N: 48 }) });
  const { lat, lon, h } = on.marks.C;
  const forms = [
    `lat ${lat} lon ${lon} h ${h}`,
    `lat ${lat} lon ${lon} z ${h - 48}`,
    `geocentric ${on.geocentric("C").join(" ")}`,
    `${on.grid("C").slice(0, 2).join(" ")} h ${h}`,
  ];

  test.each(forms.flatMap((form) => [`fixed C ${form}`, `control C ${form} sigma 2mm 4mm`]))(
    "%s, above the grid's line",
    (line) => {
      const result = solve(job(line, baselines(on), gridOf(on, "geoid 48")));
      expect(result.codes).toEqual([]);
      expect(on.miss(result)).toBeLessThan(2e-4);
    },
  );

  test("baselines solve with no grid", () => {
    const { point, codes } = solve(job(`fixed C ${forms[0]}`, baselines(on)));
    const { latitude, longitude, h: height } = point("D").whereabouts;
    expect(codes).toEqual([]);
    expect([latitude / DEGREE, longitude / DEGREE]).toEqual(
      [on.marks.D.lat, on.marks.D.lon].map((angle) => expect.closeTo(angle, 8)),
    );
    expect(height).toBeCloseTo(on.marks.D.h, 3);
  });

  test("a longitude that is fixed alone holds the point on its meridian, not on the grid's", () => {
    const north = `control C lat ${lat + 1e-4} lon ${lon + 1e-5} h ${h} sigma 1m 1m`;
    const { point } = solve(
      job(gridOf(on), `point C lat ${lat - 1e-4} lon ${lon} h ${h}`, `fixed C lon ${lon}`, north),
    );
    expect(point("C").whereabouts.longitude / DEGREE).toBeCloseTo(lon, 9);
    expect(point("C").whereabouts.latitude / DEGREE).toBeCloseTo(lat + 1e-4, 8);
  });

  test("the convergence and the factors are those of the textbook's series", () => {
    const { convergence, scale, combined } = solve(job(gridOf(on, "geoid 48"), on.fixed("C"), baselines(on))).point(
      "C",
    ).whereabouts;
    const [λ, cos2] = [(lon - 9) * DEGREE, Math.cos(lat * DEGREE) ** 2];
    const η2 = 0.00673949677548 * cos2;
    expect(convergence).toBeCloseTo(λ * Math.sin(lat * DEGREE) * (1 + (λ * λ * cos2 * (1 + 3 * η2)) / 3), 8);
    expect(scale).toBeCloseTo(0.9996 * (1 + (λ * λ * cos2 * (1 + η2)) / 2), 7);
    expect(combined).toBeCloseTo(scale * (1 - h / 6379400 + (h / 6379400) ** 2), 8);
  });
});

describe("the weights of a baseline", () => {
  const COVARIANCE = [
    [25, -9, 14],
    [-9, 16, -6],
    [14, -6, 49],
  ];
  const block = (line) => `covariance mm\n${line}\nrow 25 -9 14\nrow 16 -6\nrow 49\nend`;
  const small = new Globe({ lon: 9, size: 0.01 });
  const line = `baseline R ${small.vector("A", "R").join(" ")}`;
  const sigmasBy = (...lines) => {
    const { sigmaEast, sigmaNorth, sigmaUp, whereabouts } = solve(
      job(gridOf(small), small.fixed("A"), "station A", ...lines),
    ).point("R");
    return [sigmaEast / whereabouts.combined, sigmaNorth / whereabouts.combined, sigmaUp].map((sigma) => 1000 * sigma);
  };
  const turned = (covariance) => {
    const axes = new Matrix(levelAxes(small.marks.R));
    return axes.mmul(new Matrix(covariance)).mmul(axes.transpose()).diag().map(Math.sqrt);
  };
  const [east, north, up] = turned(COVARIANCE);

  test.each([
    ["a block", [block(line)], [east, north, up]],
    ["a block with factors", ["sigma baseline factor 2 5", block(line)], [2 * east, 2 * north, 5 * up]],
    ["its own factor", ["sigma baseline factor 2 5", block(`${line} factor 3`)], [3 * east, 3 * north, 3 * up]],
    ["plane and height", [`${line} sigma 3mm 8mm`], [3, 3, 8]],
    [
      "two ppm",
      [`${line} sigma 3mm 10ppm 8mm 20ppm factor 1 2`],
      [3 + 0.01 * Math.hypot(...small.vector("A", "R")), 0, 16 + 0.04 * Math.hypot(...small.vector("A", "R"))].map(
        (x, k, all) => x || all[0],
      ),
    ],
    ["centering", ["sigma centering 2mm height 3mm", `${line} sigma 1mm 1mm`], [3, 3, Math.sqrt(19)]],
    [
      "X, Y and Z",
      [`${line} sigma 5mm 4mm 7mm`],
      turned([
        [25, 0, 0],
        [0, 16, 0],
        [0, 0, 49],
      ]),
    ],
  ])("by %s", (_, lines, expected) => {
    expect(sigmasBy(...lines)).toEqual(expected.map((sigma) => expect.closeTo(sigma, 2)));
  });

  test("residuals are east, north and up", () => {
    const [e, n, u] = levelAxes(small.marks.A);
    const off = small.vector("A", "R").map((x, k) => x + 0.003 * e[k] - 0.005 * n[k] + 0.011 * u[k]);
    const { solution } = solve(job(gridOf(small), small.fixed("A", "R"), `station A\nbaseline R ${off.join(" ")}`));
    expect([...solution.observations.residual]).toEqual([-0.003, 0.005, -0.011].map((v) => expect.closeTo(v, 6)));
  });

  test("an observed position with a geocentric covariance is weighed against another as the matrices say", () => {
    const [first, second] = [small.geocentric("A"), small.geocentric("A").map((x, k) => x + [0.01, -0.02, 0.005][k])];
    const { solution } = solve(
      job(
        gridOf(small),
        block(`control A geocentric ${first.join(" ")}`),
        `control A geocentric ${second.join(" ")} sigma 3mm 4mm 5mm`,
      ),
    );
    const misclosure = Matrix.columnVector([10, -20, 5]);
    const squares = misclosure
      .transpose()
      .mmul(inverse(Matrix.add(COVARIANCE, Matrix.diag([9, 16, 25]))))
      .mmul(misclosure);
    expect(solution.squares).toBeCloseTo(squares.get(0, 0), 4);
  });
});

test("the baselines' scale, rotation and tilts are estimated against the control", () => {
  const middle = levelAxes({ lat: 46.58, lon: 10.31 });
  const ω = [0, 1, 2].map((k) => ARCSECOND * (2 * middle[0][k] + 3 * middle[1][k] - 5 * middle[2][k]));
  const change = (b) =>
    b.map((x, k) => (1 + 12e-6) * x + ω[(k + 1) % 3] * b[(k + 2) % 3] - ω[(k + 2) % 3] * b[(k + 1) % 3]);
  const estimates = "estimate baseline-scale baseline-rotation baseline-tilt-north baseline-tilt-east";
  const result = solve(job(gridOf(globe), estimates, globe.fixed("A", "B", "C"), baselines(globe, { change })));
  expect(result.codes).toEqual([]);
  expect(globe.miss(result)).toBeLessThan(3e-4);
  const [scale, ...turns] = result.solution.parameters.map(({ value }) => value);
  expect([1e6 * scale, ...turns.map((turn) => turn / ARCSECOND)]).toEqual(
    [12, 5, 2, -3].map((value) => expect.closeTo(value, 1)),
  );
  expect(solve(job(gridOf(globe), estimates, globe.fixed("A"), baselines(globe))).codes).toEqual(
    new Array(4).fill("not-estimable"),
  );
});

describe("a free network", () => {
  const shifts = { A: [0.4, -0.2, 0.3], B: [-0.3, 0.5, 0.1], C: [0.2, 0.1, -0.6], D: [-0.3, -0.4, 0.2] };
  const rough = Object.entries(shifts).map(
    ([id, shift]) =>
      `point ${id} ${globe
        .grid(id)
        .map((x, k) => x + shift[k])
        .join(" ")}`,
  );
  const levelling = `station A\ndh D ${globe.marks.D.h - globe.marks.A.h}`;

  test.each([
    ["baselines", [baselines(globe)], 3, 30 - 21],
    ["sights", [sights(globe)], 4, 42 - 21 - 4],
    ["both, with levelling", [baselines(globe), sights(globe), levelling], 3, 73 - 21 - 4],
  ])("of %s keeps its shape, and lies on its datum points", (_, lines, defect, surplus) => {
    const { solution, point, codes } = solve(job(gridOf(globe), ...rough, "datum A B C D", ...lines));
    expect(codes).toEqual([]);
    expect([solution.datum.defect, solution.dof]).toEqual([defect, surplus + defect]);
    expect(solution.sigma0).toBeLessThan(0.02);
    for (const axis of ["east", "north", "up"].entries()) {
      const sum = Object.keys(shifts).reduce(
        (total, id) => total + point(id)[axis[1]] - globe.grid(id)[axis[0]] - shifts[id][axis[0]],
        0,
      );
      expect(Math.abs(sum)).toBeLessThan(0.005);
    }
  });

  test("of baselines has the precision of the pseudo-inverse", () => {
    const pair = ["A", "C"].map((id) => `point ${id} ${globe.grid(id).join(" ")}`);
    const { point } = solve(job(gridOf(globe), ...pair, "datum A C", `${globe.baselines("A", "C")} sigma 10mm 10mm`));
    for (const id of "AC") expect(point(id).sigmaUp).toBeCloseTo(0.005, 5);
  });
});

test.each([
  [
    "a figure that can turn about its one known point",
    [globe.fixed("A"), ...[..."BPRDQC"].map((id) => globe.fixed(id).replace("fixed", "point")), sights(globe)],
    "missing-orientation",
  ],
  [
    "baselines that miss the control",
    [globe.fixed("A"), globe.baselines("A", "B"), globe.baselines("P", "QR"), globe.baselines("Q", "R")],
    "disconnected",
  ],
  [
    "such baselines with levelling and approximate places",
    [
      globe.fixed("A"),
      ...[..."PQR"].map((id) => globe.fixed(id).replace("fixed", "point")),
      globe.baselines("A", "B"),
      globe.baselines("P", "QR"),
      "dh Q -1850\ndh R -500",
    ],
    "disconnected",
  ],
  [
    "a figure that one azimuth orients",
    [globe.fixed("A"), sights(globe), `station A\nazimuth B ${globe.sight("A", "B").azimuth} astronomic`],
    "unchecked-orientation",
  ],
])("the Earth's curve does not hide %s", (_, lines, code) => {
  expect(solve(job(gridOf(globe), ...lines)).codes).toContain(code);
});

test("a plan of baselines and sights gives the precision that the real job has", () => {
  const lines = [
    gridOf(globe),
    globe.fixed("A"),
    ...[..."BPRDQC"].map((id) => globe.fixed(id).replace("fixed", "point")),
    baselines(globe),
    sights(globe),
  ];
  const real = solve(job(...lines));
  const plan = solve(job(...lines).replace(/^(baseline|shot) (\S+) \S+ \S+ \S+/gm, "$1 $2 ? ? ?"));
  expect([plan.solution.planned, plan.codes]).toEqual([true, []]);
  // A plan takes the ppm of its lengths on the grid, which are 0.07% shorter than on these mountains.
  for (const key of ["sigmaEast", "sigmaUp"]) expect(plan.point("Q")[key] / real.point("Q")[key]).toBeCloseTo(1, 3);
});

test("“adjust plane” takes a baseline's east and north", () => {
  const { point, solution } = solve(
    job(gridOf(globe), "adjust plane", globe.fixed("A"), `point R z ${globe.marks.R.h}`, globe.baselines("A", "R")),
  );
  expect([point("R").east, point("R").north]).toEqual(
    globe
      .grid("R")
      .slice(0, 2)
      .map((x) => expect.closeTo(x, 3)),
  );
  expect(solution.unknowns).toBe(2);
});

test("a job with includes converts to one file with the same result", () => {
  const on = new Globe({ vertical: leaning });
  const { lat, lon, h } = on.marks.C;
  const noisy = { hi: 1.5, ht: 1.8, change: (b) => b.map((x, k) => x + 0.004 * Math.sin(x + k)) };
  const part = job(
    ...verticals(on),
    `covariance mm arcsec\ncontrol C lat ${lat} lon ${lon} h ${h}\nrow 1e-7 3e-8 1e-4\nrow 2e-7 0\nrow 400\nend`,
    `point A lat ${on.marks.A.lat} lon ${on.marks.A.lon}\nfixed A lon ${on.marks.A.lon}`,
    "sigma baseline 3mm 1ppm 5mm 2ppm factor 2 3\nestimate baseline-scale",
    baselines(on, noisy),
    `covariance mm\n${on.baselines("B", "D", noisy)}\nrow 25 -9 14\nrow 16 -6\nrow 49\nend`,
    `azimuth D ${on.sight("B", "D").azimuth} astronomic`,
    sights(on),
  );
  for (const grid of [gridOf(on), ""]) {
    const { text } = convert({ name: "a.survey", content: `${grid}\ninclude "b.survey"` }, (name) => ({
      name,
      content: part,
    }));
    const [before, after] = [solve(`${grid}\n${part}`), solve(text)];
    expect([before.codes, after.codes, after.solution.dof]).toEqual([[], [], before.solution.dof]);
    expect(after.solution.squares).toBeCloseTo(before.solution.squares, 4);
    for (const key of ["east", "north", "up", "sigmaEast", "sigmaUp"])
      expect(after.point("Q")[key]).toBeCloseTo(before.point("Q")[key], 6);
  }
});

describe("the ellipsoid beside other settings", () => {
  const on = new Globe({ size: 0.3, vertical: () => ({ N: 48 }) });
  const jobOf = (...lines) => [SIGMAS, ...lines].join("\n");
  const planeMiss = ({ point }, ids) =>
    Math.max(...[...ids].map((id) => Math.hypot(point(id).east - on.grid(id)[0], point(id).north - on.grid(id)[1])));

  test("refraction is estimated", () => {
    const sights = [on.shots("A", "PR", 0.3), on.shots("P", "AR", 0.3), on.shots("R", "AP", 0.3)];
    const result = solve(jobOf("grid utm 32N geoid 48\ncurvature\nestimate refraction", on.fixed("A", "R"), ...sights));
    expect(result.codes).toEqual([]);
    expect(on.miss(result)).toBeLessThan(3e-4);
  });

  test("under “adjust plane” baselines are reduced by the heights that they carry", () => {
    const chain = [on.baselines("A", "P", { hi: 1.5, ht: 2 }), on.baselines("P", "BD"), on.baselines("B", "Q")];
    const mean = [..."APBDQ"].reduce((sum, id) => sum + on.grid(id)[2] / 5, 0);
    for (const start of [
      `grid utm 32N geoid 48\n${on.fixed("A")}`,
      `grid utm 32N geoid 48 height ${mean}\n${on.fixed("A").replace(/ \S+$/, "")}`,
    ]) {
      const result = solve(jobOf("adjust plane", start, ...chain));
      expect(result.codes).toEqual(["unchecked"]);
      expect(planeMiss(result, "PBDQ")).toBeLessThan(5e-4);
    }
  });

  test("a plan of baselines needs no heights", () => {
    const roughly = `point P ${on.grid("P").slice(0, 2).join(" ")}`;
    const { point, codes } = solve(
      jobOf("grid utm 32N geoid 48\nsigma baseline 4mm", on.fixed("A"), roughly, "station A", "baseline P ? ? ?"),
    );
    expect(codes).toEqual([]);
    expect(point("P").sigmaEast).toBeCloseTo(0.004, 5);
  });
});

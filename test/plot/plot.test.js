import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, plot, shortestVector, solve } from "../../src/index.ts";
import { pictureOf } from "../../src/plot/picture.ts";
import { pointOf } from "../../src/plot/plane.ts";
import { PANEL } from "../../src/plot/view.ts";

const small = fc.integer({ min: -9, max: 9 });
const pair = fc.tuple(small, small);
const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
const from = (a) => (b) => [b[0] - a[0], b[1] - a[1]];
const triangles = fc.tuple(pair, pair, pair).filter(([a, b, c]) => cross(from(a)(b), from(a)(c)) !== 0);
const bases = fc.tuple(pair, pair).filter(([a, b]) => cross(a, b) !== 0);
const FAR = 10n ** 400n;

/** Solves and draws, and reads the first panel back. */
function draw(problem, options) {
  const result = solve(problem, options);
  const { svg, view } = pictureOf(problem, result);
  expect(svg).not.toMatch(/NaN|Infinity|undefined|\de\+\d+[ LM]/);
  const panel = /<svg class="panel".*?<\/svg>/s.exec(svg)[0];
  const pixels = (look) =>
    [...panel.matchAll(new RegExp(`class="${look}" d="([^"]*)"`, "g"))].flatMap(([, d]) =>
      [...d.matchAll(/[ML]([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => [Number(x), Number(y)]),
    );
  const plane = (look) => pixels(look).map((pixel) => view.point(pixel).map((x) => x.toNumber()));
  const integers = (look) => new Set(plane(look).map((point) => point.map(Math.round).join()));
  return { result, svg, view, pixels, plane, integers };
}

const setOf = (points) => new Set(points.map((point) => point.join()));
const areaOf = (outline) =>
  Math.abs(outline.reduce((sum, vertex, i) => sum + cross(vertex, outline[(i + 1) % outline.length]), 0)) / 2;

test("the dots of a triangle are the points that were counted", () => {
  fc.assert(
    fc.property(triangles, (vertices) => {
      const { result, integers } = draw({ problem: "points", vertices });
      expect(new Set([...integers("inside"), ...integers("boundary")])).toEqual(setOf(result.points));
      expect(BigInt(integers("inside").size)).toBe(result.interior);
    }),
  );
});

test("any polygon, segment or point has the dots that were counted, and that its h* tells of", () => {
  const sets = fc.oneof(
    fc.array(pair, { minLength: 1, maxLength: 8 }),
    fc.tuple(pair, pair).map(([[x, y], [a, b]]) => [0, 3].map((k) => [x + k * (a % 3), y + k * (b % 3)])),
  );
  fc.assert(
    fc.property(sets, (vertices) => {
      const { result, integers, svg } = draw({ problem: "points", vertices, interior: true });
      expect(new Set([...integers("inside"), ...integers("boundary")])).toEqual(setOf(result.points));
      expect(BigInt(integers("inside").size)).toBe(result.interior);
      const description = (text) => /<desc>(.*?; the )/.exec(text)[1];
      expect(description(draw({ problem: "ehrhart", vertices }).svg)).toBe(description(svg));
    }),
    { numRuns: 40 },
  );
});

test("a sliver whose axes mirror the plane keeps its dots", () => {
  const { result, view, integers } = draw({
    problem: "points",
    vertices: [
      [7, -3],
      [0, 0],
      [6, -3],
    ],
  });
  expect(cross(...view.axes.map((axis) => axis.map((x) => x.toNumber())))).toBe(-1);
  expect(integers("boundary")).toEqual(setOf(result.points));
});

test("the dots of a half-open parallelogram are the points that were counted", () => {
  fc.assert(
    fc.property(bases, pair, (basis, halves) => {
      const { result, integers } = draw({ problem: "points", basis, origin: halves.map((x) => x / 2) });
      expect(integers("inside")).toEqual(setOf(result.points));
    }),
  );
});

test("the ball's boundary has the value found, in every norm and for any generators", () => {
  const norms = fc.constantFrom(0.5, 1, 1.5, 2, 7, "inf");
  fc.assert(
    fc.property(fc.array(pair, { minLength: 1, maxLength: 3 }), pair, norms, (basis, thirds, norm) => {
      const { result, plane, integers } = draw({ problem: "cvp", basis, target: thirds.map((x) => `${x}/3`), norm });
      expect(integers("answer")).toEqual(setOf([result.vector]));
      expect(integers("lattice")).toContain(result.vector.join());
      const radius = result.value.toNumber() ** (norm === "inf" ? 1 : 1 / norm);
      expect(plane("region").length > 0).toBe(radius > 0);
      if (norm === 0.5 || radius < 1) return;
      for (const point of plane("region")) {
        const gaps = point.map((x, j) => Math.abs(x - thirds[j] / 3));
        const length = norm === "inf" ? Math.max(...gaps) : (gaps[0] ** norm + gaps[1] ** norm) ** (1 / norm);
        expect(length / radius).toBeCloseTo(1, 1);
      }
    }),
  );
});

test("the ball of a Gram matrix or a gauge has the value asked for, and its vectors are marked", () => {
  const measures = [
    [{ gram: [[2], [-1, 3]] }, ([x, y]) => 2 * x * x - 2 * x * y + 3 * y * y],
    [
      {
        basis: [
          [1, 0],
          [0, 1],
        ],
        norm: {
          facets: [
            [2, 0],
            [0, 3],
            [-4, -4],
          ],
        },
      },
      ([x, y]) => Math.max(2 * x, 3 * y, -4 * (x + y)),
    ],
    [
      {
        basis: [
          [2, 1],
          [0, 1],
        ],
        norm: 3,
      },
      ([x, y]) => Math.abs(x) ** 3 + Math.abs(y) ** 3,
    ],
  ];
  for (const [fields, measure] of measures) {
    const { result, plane, integers } = draw({ problem: "ball", ...fields, target: [1, 2], within: 9 });
    expect(integers("tie")).toEqual(setOf(result.vectors));
    expect(plane("region").length).toBeGreaterThan(2);
    for (const [x, y] of plane("region")) expect(measure([x - 1, y - 2]) / 9).toBeCloseTo(1, 1);
  }
});

test("the minima and a reduced basis are drawn for any generators", () => {
  fc.assert(
    fc.property(fc.array(pair, { minLength: 1, maxLength: 3 }), (basis) => {
      const minima = draw({ problem: "minima", basis, norm: 1 });
      expect(minima.integers("answer")).toEqual(setOf(minima.result.vectors));
      const reduced = draw({ problem: "lll", basis });
      for (const row of reduced.result.basis) expect(reduced.integers("vector")).toContain(row.join());
    }),
    { numRuns: 30 },
  );
});

test("a reduced Gram matrix is drawn with its true lengths and angle", () => {
  const { plane } = draw({ problem: "lll", gram: [[2], [7, 26]] });
  const [first, second] = [1, 6].map((tip) => plane("vector")[tip]);
  expect([Math.hypot(...first), Math.hypot(...second), Math.abs(cross(first, second))]).toEqual(
    [2, 2, 3].map((square) => expect.closeTo(Math.sqrt(square), 1)),
  );
});

test("the ball of norm 1/2 through (1, 1) reaches 4 along the axes", () => {
  const xs = draw({ problem: "svp", basis: [[1, 1]], norm: "1/2" })
    .plane("region")
    .map(([x]) => x);
  expect(Math.max(...xs)).toBeCloseTo(4, 1);
});

test("congruences give the dots of their lattice", () => {
  const { integers, view } = draw({ problem: "svp", congruences: { matrix: [[1, 5]], moduli: [13] } });
  const range = Array.from({ length: 41 }, (_, i) => BigInt(i - 20));
  const all = range.flatMap((x) => range.map((y) => [x, y]));
  expect(integers("lattice")).toEqual(
    setOf(all.filter(([x, y]) => (x + 5n * y) % 13n === 0n && view.shows(pointOf([x, y])))),
  );
});

test("a polygon lies between its two lines, which are its width apart", () => {
  fc.assert(
    fc.property(fc.array(pair, { minLength: 1, maxLength: 7 }), (vertices) => {
      const { result, plane } = draw({ problem: "width", vertices });
      const height = ([x, y]) => Math.round(Number(result.direction[0]) * x + Number(result.direction[1]) * y) + 0;
      const [lines, given] = [plane("support"), vertices].map((points) => points.map(height));
      expect(new Set(lines)).toEqual(new Set([Math.min(...given), Math.max(...given)]));
      expect(Math.max(...lines) - Math.min(...lines)).toBe(result.value.toNumber());
    }),
  );
});

test("a program of any status is drawn with feasible dots, and a relaxed optimum no worse than its own", () => {
  const constraint = fc.record({ coefficients: pair, max: fc.integer({ min: -9, max: 40 }) });
  const seen = new Set();
  fc.assert(
    fc.property(pair, fc.array(constraint, { maxLength: 6 }), (maximize, constraints) => {
      const { result, svg, integers } = draw({ problem: "ilp", maximize, constraints });
      seen.add(result.status);
      const isFeasible = ([x, y]) => constraints.every(({ coefficients: [a, b], max }) => a * x + b * y <= max);
      const feasible = [...integers("lattice")].filter((point) => isFeasible(point.split(",").map(Number)));
      if (!svg.includes("drawn as lines")) expect(integers("inside")).toEqual(new Set(feasible));
      expect(integers("answer")).toEqual(setOf(result.point ? [result.point] : []));
      const relaxed = /relaxed optimum \(.*?\), of value (−?)(\d+)(?:\/(\d+))?/.exec(svg);
      if (result.status === "unbounded") expect(relaxed).toBeNull();
      if (result.status !== "solved" || maximize.every((x) => x === 0)) return;
      expect(((relaxed[1] ? -1 : 1) * relaxed[2]) / (relaxed[3] ?? 1)).toBeGreaterThanOrEqual(result.value.toNumber());
    }),
  );
  expect(seen).toEqual(new Set(["solved", "infeasible", "unbounded"]));
});

test("a large program gets a close-up of its two optima", () => {
  const constraints = [{ coefficients: [2, 2], max: 2n * 10n ** 12n + 1n }];
  const { svg } = draw({ problem: "ilp", maximize: [2, 1], constraints, lower: 0 });
  expect(svg).toContain("relaxed optimum (2000000000001/2, 0)");
  expect(svg.split("Close-up")[1]).toMatch(/class="inside".*class="relaxed".*class="answer"/s);
});

test("a mixed program has lines in place of points, and a linear one has neither", () => {
  const program = { problem: "ilp", maximize: [3, 1], constraints: [{ coefficients: [2, 1], max: 7 }], lower: 0 };
  const [mixed, linear] = [[1], true].map((continuous) => draw({ ...program, continuous }).svg);
  expect(mixed).toMatch(/mixed optimum \(3, 1\).*whole values of x/s);
  expect(linear).toContain("optimum (7/2, 0)");
  expect(mixed + linear).not.toMatch(/class="inside"|integer/);
});

test("a shape beyond doubles is drawn just as it is near the origin", () => {
  const near = [
    [0n, 0n],
    [9n, 3n],
    [2n, 8n],
  ];
  const [here, there] = [near, near.map(([x, y]) => [x + FAR, y - FAR])].map((vertices) =>
    draw({ problem: "points", vertices }),
  );
  for (const look of ["region", "inside", "lattice"]) expect(there.pixels(look)).toEqual(here.pixels(look));
  expect(there.svg).toMatch(/>x − 1e400<.*>y \+ 1e400</s);
});

test("slivers, giants and specks all fill a fair part of a small picture", () => {
  const sizes = fc.constantFrom(1n, 50n, 10n ** 6n, FAR);
  fc.assert(
    fc.property(triangles, sizes, sizes, sizes, (triangle, stretch, shear, shrink) => {
      const vertices = triangle.map(([x, y]) => {
        const long = BigInt(x) * stretch;
        return [long, BigInt(y) + shear * long].map((entry) => `${entry}/${shrink}`);
      });
      const { svg, pixels } = draw({ problem: "width", vertices });
      expect(areaOf(pixels("region"))).toBeGreaterThan(PANEL ** 2 / 64);
      expect(svg.length).toBeLessThan(150_000);
    }),
  );
});

test.each([
  [{ problem: "svp", basis: [[0, 0]] }, "no vector but zero"],
  [
    {
      problem: "width",
      matrix: [
        [-1, 0],
        [0, -1],
        [1, 1],
      ],
      rhs: [0, 0, -1],
    },
    "x + y ≤ −1",
  ],
  [
    {
      problem: "points",
      matrix: [
        [-1, 0],
        [0, -1],
        [1, 1],
      ],
      rhs: [0, 0, 0],
    },
    "1 integer point in",
  ],
  [
    {
      problem: "points",
      matrix: [
        [-1, 0],
        [0, -1],
        [2, 3],
      ],
      rhs: [0, 0, 7],
    },
    "(7/2, 0)",
  ],
  [{ problem: "points", lower: 0, upper: [2, 2] }, "strictly inside; on the boundary; the polygon"],
  [{ problem: "width", lower: 0, upper: { oil: 2, gas: 3 } }, "oil = 0 and oil = 2"],
  [{ problem: "ehrhart", constraints: [{ coefficients: [1, 1], max: 3 }], lower: 0 }, "(9/2)t² + (9/2)t + 1"],
  [{ problem: "ilp", constraints: [{ coefficients: [3, -3], min: 1, max: 2 }] }, "no integer point"],
  [{ problem: "ilp", constraints: [{ coefficients: [0, 0], min: 1 }] }, "0 ≤ −1"],
])("the picture of %j says %j", (problem, words) => {
  expect(draw(problem).svg).toContain(words);
});

test.each([
  [
    {
      problem: "svp",
      basis: [
        [5, 0],
        [1, 3],
      ],
    },
  ],
  [{ problem: "ilp", maximize: [1, 1], lower: 0, upper: 3 }],
  [
    {
      problem: "width",
      vertices: [
        [0, 0],
        [3, 1],
        [1, 3],
      ],
    },
  ],
  [
    {
      problem: "points",
      vertices: [
        [0, 0],
        [3, 1],
        [1, 3],
      ],
    },
  ],
])("a stop with no witness is drawn as one: %j", (problem) => {
  const svg = plot(problem, { problem: problem.problem, status: "limit", reason: "time", bound: 2n });
  expect(svg).toContain("Stopped at the time limit, with the proved bound 2.");
  expect(svg).not.toMatch(/class="(answer|support)"|undefined/);
});

test("names stay text", () => {
  const variables = ['</text><script a="', "&\u0000\uffff\ud800"];
  const { svg } = draw({ problem: "ilp", maximize: [1, 1], lower: 0, upper: 3, variables });
  expect(svg).toContain("&#60;/text&#62;&#60;script a=&#34;");
  expect(svg).not.toMatch(/<script|&(?!#\d+;)|[\p{Cs}\uffff\0]/u);
});

test("what cannot be drawn is refused with the cause", () => {
  const [plane, space] = [{ basis: [[1, 2]] }, { basis: [[1, 2, 3]] }];
  const smith = { problem: "snf", matrix: [[1, 2]] };
  for (const [problem, result, message] of [
    [space, shortestVector(space), "only problems in 2 dimensions can be drawn, and this one has 3"],
    [smith, solve(smith), "have pictures, and this is snf"],
    [plane, shortestVector(space), "result.vector: expected 2 exact numbers"],
    [{ problem: "svp", ...plane }, solve(smith), "result: expected one of svp"],
    [plane, undefined, "result: expected what solve returned"],
  ]) {
    expect(() => plot(problem, result)).toThrow(InputError);
    expect(() => plot(problem, result)).toThrow(message);
  }
});

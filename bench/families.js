// The families of the benchmark.
const as = (problem) => (instance) => ({ ...instance, problem, norm: undefined });

/** Each family's instances, and the peers that users would reach for. */
export const FAMILIES = {
  "svp-small-det": {
    peers: ["fplll with BKZ"],
    make: (g) => [g.svp(60, 32), g.svp(100, 24), g.svp(100, 34), g.svp(200, 32)],
  },
  "cvp-small-det": {
    peers: ["fplll with BKZ"],
    make: (g) => [g.cvp(60, 24, 1), g.cvp(200, 20, 1), g.cvp(60, 20, 10), g.cvp(100, 20, 10)],
  },
  "svp-other-norms": {
    peers: ["PARI"],
    make: (g) => [g.svp(20, 24, 1), g.svp(40, 24, 1), g.svp(30, 24, 3), g.svp(12, 30, "inf")],
  },
  "ilp-few-rows": {
    peers: ["HiGHS", "CBC"],
    make: (g) => [
      g.fewRows(1, 200, 1e6, 8e4),
      g.fewRows(2, 50, 1000, 25_000),
      g.fewRows(3, 40, 60, 12),
      g.fewRows(4, 40, 30, 2e4),
    ],
  },
  "ilp-near-square": {
    peers: ["HiGHS", "CBC"],
    make: (g) => [g.nearSquare(1, 60, 1e5, 1e4), g.nearSquare(1, 120, 1e5, 1e4), g.nearSquare(2, 60, 200, 1e4)],
  },
  "ilp-knapsack": {
    peers: ["HiGHS", "CBC"],
    make: (g) => [g.frobenius(6, false), g.frobenius(8, true), g.frobenius(10, false), g.frobenius(10, true)],
  },
  "width-vertices": {
    peers: ["PARI", "polymake"],
    make: (g) => [g.simplexByVertices(8, 24), g.simplexByVertices(22, 25), g.simplexByVertices(40, 24)],
  },
  "width-facets": {
    peers: ["PARI"],
    make: (g) => [g.simplexByFacets(50, 20), g.simplexByFacets(100, 20), g.simplexByFacets(200, 20)],
  },
  "normal-forms": {
    peers: ["PARI", "FLINT"],
    make: (g) => ["hnf", "snf"].flatMap((kind) => [g.form(kind, 60, 1e6), g.form(kind, 150, 10)]),
  },
  "ball-small-det": { peers: ["PARI"], make: (g) => [g.ball(24, 10, 24), g.ball(40, 13, 14), g.ball(100, 10, 60)] },
  "count-knapsack": {
    peers: ["PARI"],
    make: (g) => [g.change(6, 1e5, 12), g.change(15, 1e4, 9), g.change(40, 1000, 9), g.change(80, 200, 7)],
  },
  "ehrhart-simplex": {
    peers: ["Normaliz"],
    make: (g) =>
      [g.simplexByVertices(6, 24), g.simplexByVertices(10, 25), g.simplexByVertices(40, 23)].map(as("ehrhart")),
  },
  lll: {
    peers: ["fplll"],
    make: (g) =>
      [{ basis: g.knapsackBasis(60, 2000) }, g.qAry(128, 19), g.qAry(160, 25), g.uniform(50, 1000)].map(as("lll")),
  },
  "svp-large-det": { peers: ["fplll with BKZ"], make: (g) => [36, 40, 44].map((n) => g.largeDeterminant(n)) },
  "svp-hard": { peers: ["fplll with BKZ"], make: (g) => [46, 50].map((n) => g.largeDeterminant(n)) },
  "svp-long-entries": { peers: ["fplll"], make: (g) => [g.uniform(40, 200), g.uniform(20, 1000)] },
  "ilp-many-rows": {
    peers: ["HiGHS", "CBC"],
    make: (g) => [g.setCover(70, 100), g.assignment(5, 65), g.assignment(10, 60), g.facilities(20, 40)],
  },
  "ilp-mixed": { peers: ["HiGHS", "CBC"], make: (g) => [g.lotSizing(4, 12), g.lotSizing(8, 8), g.lotSizing(6, 16)] },
};

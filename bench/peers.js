// The other solvers, each as its users would call it. A peer gives its answer and its seconds, or throws.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { boundOf, fraction, termsOf } from "./check.js";

export class TimedOut extends Error {}

export function call(command, words, input, seconds) {
  const started = performance.now();
  const done = spawnSync(command, words, {
    input,
    encoding: "utf8",
    timeout: 1000 * seconds,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 28,
  });
  if (done.error?.code === "ETIMEDOUT") throw new TimedOut();
  return { text: done.stdout, seconds: (performance.now() - started) / 1000 };
}

function fplll({ problem, basis, target }, { cap }, reduceFirst) {
  const scale = target ? fraction(target[0])[1] : 1n;
  const centre = target?.map((t) => fraction(t)[0]);
  let input = { text: `[${basis.map((row) => `[${row.map((x) => x * scale).join(" ")}]`).join("\n")}]`, seconds: 0 };
  if (reduceFirst) input = call("fplll", ["-a", "bkz", "-b", "20", "-bkzautoabort"], input.text, cap);
  const { text, seconds } = call(
    "fplll",
    ["-a", problem],
    `${input.text}\n${centre ? `[${centre.join(" ")}]` : ""}`,
    cap,
  );
  if (problem === "lll") return { answer: /\d/.test(text) ? "reduced" : "nothing", seconds };
  const square = text.match(/-?\d+/g).reduce((sum, x, j) => sum + (BigInt(x) - (centre?.[j] ?? 0n)) ** 2n, 0n);
  return { answer: [square, scale ** 2n], seconds: input.seconds + seconds };
}

function lpFile({ minimize, maximize, constraints, lower, upper, variables, continuous = [] }) {
  const objective = minimize ?? maximize;
  const columns = [...(variables ?? objective).keys()];
  const sum = (row) =>
    termsOf(row, variables)
      .map(([j, a]) => `${a < 0 ? "" : "+"}${a} x${j}`)
      .join("\n ");
  const rows = constraints.map(({ coefficients, min, max, equal }, i) => {
    const limit = equal !== undefined ? `= ${equal}` : min !== undefined ? `>= ${min}` : `<= ${max}`;
    return ` c${i}: ${sum(coefficients)} ${limit}`;
  });
  const bounds = columns.map(
    (j) => ` ${boundOf(lower, j, variables) ?? "-inf"} <= x${j} <= ${boundOf(upper, j, variables) ?? "+inf"}`,
  );
  return [
    minimize ? "Minimize" : "Maximize",
    ` cost: ${sum(objective)}`,
    "Subject To",
    ...rows,
    "Bounds",
    ...bounds,
    "General",
    ...columns.flatMap((j) => (continuous.includes(variables?.[j]) ? [] : ` x${j}`)),
    "End\n",
  ].join("\n");
}

/** Every optimum of these families is whole. */
const nearest = (text) => [BigInt(Math.round(Number(text))), 1n];

function cbc(problem, { cap, folder }) {
  writeFileSync(join(folder, "program.lp"), lpFile(problem));
  const { text, seconds } = call("cbc", [join(folder, "program.lp"), "solve"], "", cap);
  if (/Result - Optimal/.test(text)) return { answer: nearest(/Objective value:\s*(\S+)/.exec(text)[1]), seconds };
  if (/infeasible/i.test(text)) return { answer: "infeasible", seconds };
  throw new Error("no answer");
}

/** Node's start and the loading of HiGHS are not counted. */
function highs(problem, { cap }) {
  const script = `const solver = await (await import("highs")).default();
    const text = (await import("node:fs")).readFileSync(0, "utf8");
    const started = performance.now();
    const { Status, ObjectiveValue } = solver.solve(text, { mip_rel_gap: 0 });
    console.log(JSON.stringify({ Status, ObjectiveValue, seconds: (performance.now() - started) / 1000 }));`;
  const { Status, ObjectiveValue, seconds } = JSON.parse(
    call(process.execPath, ["--input-type=module", "-e", script], lpFile(problem), cap + 0.5).text,
  );
  if (Status !== "Optimal" && Status !== "Infeasible") throw new Error(Status);
  return { answer: Status === "Optimal" ? nearest(ObjectiveValue) : "infeasible", seconds };
}

/** polymake's start, and its loading of rules on the first call, are not counted. */
function polymake({ vertices }, { cap, folder }) {
  const width = (points) => `(new Polytope(VERTICES => [${points.map((point) => `[1,${point}]`)}]))->LATTICE_WIDTH`;
  const script = `use application "polytope";
    use Time::HiRes;
    my $warm = ${width([
      [0, 0],
      [2, 0],
      [0, 2],
    ])};
    my $start = Time::HiRes::time();
    my $width = ${width(vertices)};
    print $width, " ", Time::HiRes::time() - $start;`;
  writeFileSync(join(folder, "width.pl"), script);
  const [value, seconds] = call("polymake", ["--script", join(folder, "width.pl")], "", cap + 4).text.split(" ");
  return { answer: fraction(value), seconds: Number(seconds) };
}

const gpMatrix = (rows) => `[${rows.join(";")}]`;

/** One coefficient of 1/∏(1 − x^coin). Each round makes the denominator even, and keeps every other term above it. */
const gpChange = ({ coefficients, equal }) => `coins = [${coefficients}]; rest = ${equal}; top = Pol(1);
  { while(rest > 0,
    for(k = 1, #coins, if(coins[k] % 2, top += top * x^coins[k], coins[k] \\= 2));
    terms = Vecrev(top); top = Polrev(vector((#terms + 1 - rest % 2) \\ 2, j, terms[2 * j - 1 + rest % 2]));
    rest \\= 2) };
  print(polcoef(top, 0))`;

/** For other norms and for width: LLL, then every vector of a Euclidean ball that must hold the answer. */
function gpScript({ problem, basis, norm, vertices, matrix, rhs, within, constraints }) {
  if (problem === "points") return gpChange(constraints[0]);
  if (problem === "ball") {
    return `L = ${gpMatrix(basis)}~; L = L * qflll(L); print(2 * vecsum(Vec(qfrep(L~ * L, ${within}))) + 1)`;
  }
  if (problem === "hnf") return `A = ${gpMatrix(matrix)}~; print(matdet(mathnfmod(A, abs(matdet(A)))))`;
  if (problem === "snf") return `print(matsnf(${gpMatrix(matrix)})[1])`;
  let [columns, size, ball] = [];
  if (problem === "svp") {
    columns = `L = ${gpMatrix(basis)}~`;
    size = norm === "inf" ? "vecmax(abs(v))" : `vecsum([abs(x)^${norm} | x <- v~])`;
    ball = norm === "inf" ? "#L * (best - 1)^2" : `(best - 1)^(2/${norm}) * max(1, #L^(1 - 2/${norm}))`;
  } else {
    const corners = vertices
      ? `P = ${gpMatrix(vertices)}`
      : `H = ${gpMatrix(matrix)}; w = matker(H~)[,1]; W = matconcat([H, w])^-1; P = -([${rhs}] * w) * matdiagonal([1/x | x <- w~]) * W[1..#H,]~`;
    columns = `${corners}; k = #P~; L = (matid(k) - matrix(k, k, i, j, 1/k)) * P`;
    [size, ball] = ["vecmax(v) - vecmin(v)", "k * best^2 / 4"];
  }
  return `size(v) = ${size};
    ${columns}; L = L * qflll(L / content(L)); best = vecmin([size(v) | v <- Vec(L)]);
    found = qfminim(1. * L~ * L, ${ball} + 1e-6, , 2)[3]; for(j = 1, #found, best = min(best, size(L * found[,j]))); print(best)`;
}

function pari(problem, { cap }) {
  const { text, seconds } = call("gp", ["-q", "-s", "2G"], `${gpScript(problem)}\n`, cap);
  if (text.trim() === "") throw new Error("no answer");
  return { answer: fraction(text.trim()), seconds };
}

function normaliz({ vertices }, { cap, folder }) {
  const rows = vertices.map((vertex) => vertex.join(" ")).join("\n");
  const input = `amb_space ${vertices[0].length + 1}\npolytope ${vertices.length}\n${rows}\nHilbertSeries\n`;
  writeFileSync(join(folder, "simplex.in"), input);
  const { seconds } = call("normaliz", ["-x=1", join(folder, "simplex")], "", cap);
  const [, numerator] = /Hilbert series:\s*(.*)/.exec(readFileSync(join(folder, "simplex.out"), "utf8"));
  return { answer: numerator.trim(), seconds };
}

const FLINT_PROGRAM = `#include <flint/fmpz_mat.h>
int main(int argc, char **argv) {
  fmpz_mat_t given, form;
  fmpz_mat_init(given, 0, 0);
  fmpz_mat_read(given);
  fmpz_mat_init_set(form, given);
  (*argv[1] == 's' ? fmpz_mat_snf : fmpz_mat_hnf)(form, given);
  for (long k = 0; k < form->r; k++) fmpz_print(fmpz_mat_entry(form, k, k)), flint_printf(" ");
}`;

function flint({ problem, matrix }, { cap, folder }) {
  const program = join(folder, "flint");
  if (!existsSync(program)) call("cc", ["-O2", "-xc", "-", "-o", program, "-lflint", "-lgmp"], FLINT_PROGRAM, 60);
  const { text, seconds } = call(
    program,
    [problem],
    `${matrix.length} ${matrix.length} ${matrix.flat().join(" ")}`,
    cap,
  );
  const diagonal = text.match(/\d+/g).map(BigInt);
  return { answer: [problem === "snf" ? diagonal.at(-1) : diagonal.reduce((a, b) => a * b), 1n], seconds };
}

const versionOf = (command, words, input = "") => {
  const { stdout, stderr } = spawnSync(command, words, { input, encoding: "utf8" });
  return /\d+\.\d+(\.\d+)?/.exec(`${stdout ?? ""}${stderr ?? ""}`)?.[0];
};

/** `version` gives nothing for a peer that is not installed. */
export const PEERS = {
  fplll: { solve: fplll, version: () => versionOf("fplll", ["--version"]) },
  "fplll with BKZ": {
    solve: (problem, settings) => fplll(problem, settings, true),
    version: () => versionOf("fplll", ["--version"]),
  },
  PARI: { solve: pari, version: () => versionOf("gp", ["--version-short"]) },
  CBC: { solve: cbc, version: () => versionOf("cbc", ["-quit"]) },
  HiGHS: {
    solve: highs,
    version: () =>
      versionOf(process.execPath, ["-p", 'JSON.parse(fs.readFileSync("node_modules/highs/package.json")).version']),
  },
  Normaliz: { solve: normaliz, version: () => versionOf("normaliz", ["--version"]) },
  FLINT: {
    solve: flint,
    version: () => versionOf("sh", ["-c", "cc -E -dM -xc - | grep 'FLINT_VERSION '"], "#include <flint/flint.h>"),
  },
  polymake: { solve: polymake, version: () => versionOf("polymake", ["--version"]) },
};

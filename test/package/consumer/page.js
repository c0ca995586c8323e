// A user's page, for a bundler with no settings.
import { InputError, Rational, solveAsync } from "subdet";

const { value } = await solveAsync({ problem: "svp", basis: [[new Rational(1n, 2n), 1]] });
const error = await solveAsync({ problem: "svp", basis: [] }).catch((reason) => reason);
document.body.textContent = `${value} ${value instanceof Rational} ${error instanceof InputError}`;

import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeText, FORMATS, readProblem } from "../../src/formats/index.ts";
import { LIMITS } from "../../src/model/limits.ts";
import { InputError } from "../../src/run/errors.ts";
import { basisOf, problemOf, refusalOf, SAMPLES, warningsOf } from "./support.js";

const utf16 = (text) => Buffer.from(text, "utf16le");

const SAVINGS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16 with no mark": utf16,
  "big-endian UTF-16": (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", " \n\n")}`,
  "the Unicode minus": (text) => text.replace(/-(?=\d)/g, "\u2212"),
  "no-break spaces": (text) => text.replaceAll(" ", "\u00a0"),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
};

describe.each(FORMATS)("%s", (format) => {
  const [problem, text] = SAMPLES[format];
  const options = { problem, format: format === "vrep" ? format : undefined };

  test.each(Object.keys(SAVINGS))("is told by its content and reads the same with %s", (saving) => {
    const reading = readProblem(SAVINGS[saving](text), options);
    expect(reading).toEqual({ problem: readProblem(text, { problem, format }).problem, format, warnings: [] });
  });

  test("gives a problem or an InputError, however it is mutated", () => {
    const words = [
      ...text.split(/(\s)/),
      ...'[](){},;:"#*\\/-+.e=<>\n\t\0\x1b\u00a0',
      "1e999999",
      "1/0",
      "0",
      "99999999999",
      "*****",
    ];
    const edit = fc.tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(fc.constantFrom("", ...words), fc.string({ unit: "binary", maxLength: 2 })),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), fc.boolean(), (edits, isNamed) => {
        const mutated = edits.reduce(
          (now, [at, length, word]) => now.slice(0, at) + word + now.slice(at + length),
          text,
        );
        try {
          expect(readProblem(mutated, { problem, format: isNamed ? format : undefined }).problem.problem).toBe(problem);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          expect(error.message).toMatch(/^\P{Cc}{10,}$/u);
        }
      }),
      { numRuns: 8 * fc.readConfigureGlobal().numRuns },
    );
  });
});

describe("bytes", () => {
  test("a legacy code page is read, with a warning", () => {
    const bytes = Buffer.from("Min\n café\nGeneral\n café\nEnd", "latin1");
    expect(problemOf(bytes).variables).toEqual(["café"]);
    expect(warningsOf(bytes, { problem: "ilp" })).toMatch(/Windows-1252/);
  });

  test("one stray byte leaves the rest UTF-8", () => {
    expect(basisOf(Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from("\u22125 1")]))).toEqual([
      ["-5", "1"],
    ]);
  });

  test("other files are named for what they are", () => {
    expect(refusalOf(Buffer.from("PK\x03\x04"), { fileName: "a.xlsx" })).toMatch(/^a\.xlsx: .*save the sheet as CSV/);
    expect(refusalOf(Buffer.from([7, 8, 0, 9]))).toMatch(/binary/);
    expect(refusalOf(Buffer.alloc(0), { fileName: "a\x1b[2J" })).toBe("a\\u001b[2J: the input is empty");
  });

  test("damaged gzip is refused or unpacks to the same text", () => {
    const text = SAMPLES.lp[1];
    const packed = gzipSync(text);
    const outcome = (bytes) => {
      try {
        return decodeText(bytes).text;
      } catch (error) {
        return error instanceof InputError ? "refused" : error;
      }
    };
    for (let at = 2; at < packed.length; at++) {
      expect(outcome(packed.subarray(0, at))).toBe("refused");
      expect([text, "refused"]).toContain(outcome(packed.map((byte, i) => (i === at ? byte ^ 4 : byte))));
    }
  });

  test("gzip is unpacked across many pieces and members", () => {
    const text = Array.from({ length: 40_000 }, (_, i) => (i * i * 7919) % 100_003).join(" ");
    expect(decodeText(Buffer.concat([gzipSync(text), gzipSync(text, { level: 0 })])).text).toBe(text + text);
  });
});

describe("limits", () => {
  const filler = "1 2\n".repeat(150_000);

  test.each([
    ["size", () => Buffer.alloc(LIMITS.fileBytes + 1, "1"), /larger than the limit of 128 MiB/],
    ["unpacked size", () => gzipSync(Buffer.alloc(LIMITS.fileBytes + 1, "1")), /once unpacked/],
    ["entries", () => "1,".repeat(LIMITS.entries + 1), /limit of 5000000 entries/],
    ["entries in JSON", () => `{"basis":[[${"1,".repeat(LIMITS.entries)}1]]}`, /limit of 5000000 entries/],
    ["digits", () => `1 ${"9".repeat(LIMITS.digits + 1)}`, /column 3: .*50000 digits/],
    ["exponents", () => "1e1001", /exponent/],
    ["exponents in a large file", () => `${filler}1 2.5e-1001`, /^line 150001, column 3: the exponent/],
    ["nesting", () => `{"id":${"[".repeat(LIMITS.nesting)}${"]".repeat(LIMITS.nesting)}}`, /nest past the limit of 32/],
    ["the norm", () => '{"basis":[[1]],"norm":1001}', /p ≤ 1000/],
  ])("on %s", (_, make, message) => expect(refusalOf(make())).toMatch(message));

  test("on counts", () => {
    expect(refusalOf("9999 9999\n1", { format: "4ti2" })).toMatch(/limit of 5000000 entries/);
  });

  test("leave the long numbers of a large JSON file exact", () => {
    const json = (last) => `{"basis":[${"[1,2],".repeat(100_000)}[${last},0]]}`;
    for (const digits of ["-9007199254740993", "1.1E23"]) {
      expect(readProblem(json(digits), { problem: "svp" }).problem.basis.at(-1)[0]).toBe(digits);
    }
  });

  test("let a long column and a long run of spaces be read", () => {
    expect(basisOf("1\n".repeat(500_000))).toHaveLength(500_000);
    const spaced = `2 0\n2\n${" ".repeat(500_000)}1 2\n`;
    expect(readProblem(spaced, { problem: "svp", format: "gram" }).problem.gram).toHaveLength(2);
  });

  test("are not tripped by comments and labels", () => {
    expect(basisOf(`# commit 12e45678\n${filler}`)).toHaveLength(150_000);
    const json = `{"id":{"hash":"12e45678"},"basis":[${"[1,2],".repeat(100_000)}[1e1000,0]]}`;
    expect(readProblem(json, { problem: "svp" }).problem.id).toEqual({ hash: "12e45678" });
  });
});

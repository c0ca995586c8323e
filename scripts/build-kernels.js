// Compiles kernels/ to WebAssembly and embeds it in a module, so that loading is synchronous and needs no file.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

export async function buildKernels() {
  let binary;
  const flags =
    "--outFile kernels.wasm -O3 --noAssert --runtime stub --enable simd --use abort= --importMemory --initialMemory 1";
  const { error, stderr } = await asc.main(["kernels/index.ts", ...flags.split(" ")], {
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  if (error) throw new Error(`the kernels did not compile:\n${stderr}`);
  const base64 = Buffer.from(binary).toString("base64");
  writeFileSync(
    "src/kernel/binary.ts",
    `// Generated from kernels/ by the build.\nexport const BINARY: string = "${base64}";\n`,
  );
}

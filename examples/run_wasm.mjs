// Runs an example that was built for wasm32-unknown-unknown: node run_wasm.mjs MODULE
import { readFile } from "node:fs/promises";

// No imports are given, so a module that needs anything of its host fails here.
const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]), {});
process.exitCode = instance.exports.main(0, 0);
console.log(`main returned ${process.exitCode}`);

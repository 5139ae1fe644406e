// The WebAssembly build, whose words have 32 bits, against the expected values and JavaScript's own BigInt.

import assert from "node:assert/strict";
import { test } from "node:test";
import { calculator, vectorFiles } from "./support";

const run = await calculator();
const files = vectorFiles();
assert.ok(files.length >= 17);

for (const { name, format, lines } of files) {
  test(`${name}.tsv`, () => {
    for (const [source = "", expected] of lines) assert.equal(run(source, format), expected, source);
  });
}

test("long dense numbers are BigInt's", () => {
  const [a, b] = [7n ** 200_000n + 12_345n, 3n ** 150_000n + (1n << 70_000n)];
  const bound = "a = xor(7^200000 + 12345, 0); b = xor(3^150000 + 2^70000, 0)";
  const cases = { "a * b": a * b, "a / b": a / b, "a % b": a % b, "a & b": a & b, "a - (b << 64)": a - (b << 64n) };
  for (const [source, value] of Object.entries(cases)) {
    assert.ok(run(`${bound}; ${source}`, "dec") === value.toString(), source);
  }
});

test("products and modular powers by columns are BigInt's", () => {
  for (const bits of [1400n, 1401n, 1537n, 4099n, 16_384n, 16_385n, 40_000n]) {
    // Mostly ones, which fill the lanes, and no run so long that the number is kept as terms.
    const full = (1n << bits) - 1n - ((1n << bits) - 1n) / ((1n << 59n) - 1n);
    const [mixed, odd] = [7n ** bits % (1n << bits), (3n ** bits % (1n << bits)) | 1n];
    const cases = { "a * a": full * full, "a * b": full * mixed, "powmod(b, 37, m)": mixed ** 37n % odd };
    for (const [source, value] of Object.entries(cases)) {
      const printed = run(`a = ${full}; b = ${mixed}; m = ${odd}; ${source}`, "dec");
      assert.ok(printed === value.toString(), `${source} at ${bits} bits`);
    }
  }
});

test("a count beyond 32 bits is not cut", () => {
  assert.equal(run("last_digits(7, 2^32); bit(2^(2^32 + 1), 1); popcount(2^2^33 - 1)", "auto"), `7\n0\n${2 ** 33}`);
  for (const source of ["primes(2^32 + 3)", "first_digits(3^3^30, 2^32 + 3)", "to_list(2^2^32 - 1)"]) {
    assert.match(run(source, "auto"), /^error: .*(limit|could allow it)/, source);
  }
});

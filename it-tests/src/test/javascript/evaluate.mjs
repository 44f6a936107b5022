// For each JSON line with a model's "density" and some points "at", prints the density and cdf there.
import { createInterface } from 'node:readline';
import { densityOf } from './density.mjs';

for await (const line of createInterface({ input: process.stdin })) {
  const { density, at } = JSON.parse(line);
  const { pdf, cdf } = densityOf(density);
  console.log(JSON.stringify(at.map((/** @type {number} */ x) => ({ x, pdf: pdf(x), cdf: cdf(x) }))));
}

// time.js FILE SECONDS: reads a ZIP file again and again, and prints its sections and the least seconds of one read.
const KaitaiStream = require("kaitai-struct/KaitaiStream");
const { Zip } = require("./Zip.js");

const bytes = require("fs").readFileSync(process.argv[2]);
const end = performance.now() + 1000 * Number(process.argv[3]);
let best = Infinity;
let sections;
do {
  const start = performance.now();
  sections = new Zip(new KaitaiStream(bytes)).sections;
  // An instance is only read when it is asked for, and kartspec reads them all.
  for (const { body } of sections) body.localHeader;
  best = Math.min(best, performance.now() - start);
} while (performance.now() < end);
console.log(sections.length, best / 1000);

// time.js FORMAT FILE SECONDS: reads a file again and again, and prints its items and the least seconds of one read.
const KaitaiStream = require("kaitai-struct/KaitaiStream");
const { GlibcUtmp } = require("./GlibcUtmp.js");
const { Zip } = require("./Zip.js");

const readers = {
  glibc_utmp: (stream) => new GlibcUtmp(stream).records,
  zip(stream) {
    const { sections } = new Zip(stream);
    // An instance is only read when it is asked for, and kartspec reads them all.
    for (const { body } of sections) body.localHeader;
    return sections;
  },
};

const [format, file, seconds] = process.argv.slice(2);
const bytes = require("fs").readFileSync(file);
const end = performance.now() + 1000 * Number(seconds);
let best = Infinity;
let items;
do {
  const start = performance.now();
  items = readers[format](new KaitaiStream(bytes));
  best = Math.min(best, performance.now() - start);
} while (performance.now() < end);
console.log(items.length, best / 1000);

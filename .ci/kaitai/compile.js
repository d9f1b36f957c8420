// compile.js SPECS ID...: writes Kaitai's Python readers of some specs, and of their imports, into the working folder.
// SPECS is a JSON object of parsed specs by their ids.
const fs = require("fs");
const path = require("path");
const compiler = require("kaitai-struct-compiler");

const [file, ...ids] = process.argv.slice(2);
const specs = JSON.parse(fs.readFileSync(file, "utf8"));
const importer = { importYaml: async (name) => specs[path.basename(name)] };

async function main() {
  for (const id of ids) {
    const readers = await compiler.compile("python", specs[id], importer, false);
    for (const [name, text] of Object.entries(readers)) fs.writeFileSync(name, text);
  }
}

main();

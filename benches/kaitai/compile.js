// compile.js SPECS: writes Kaitai's JavaScript and Python readers into the working folder.
// SPECS is a JSON object of parsed specs by their import names.
const fs = require("fs");
const compiler = require("kaitai-struct-compiler");

const specs = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const importer = { importYaml: async (name) => specs[name] };

async function write(language) {
  for (const spec of Object.values(specs)) {
    const files = await compiler.compile(language, spec, importer, false);
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(name, text);
  }
}

write("javascript").then(() => write("python"));

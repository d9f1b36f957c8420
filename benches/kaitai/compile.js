// compile.js SPECS: writes Kaitai's JavaScript and Python readers into the working folder.
// SPECS is a JSON object of parsed specs by their import names, with the format first.
const fs = require("fs");
const compiler = require("kaitai-struct-compiler");

const specs = JSON.parse(fs.readFileSync(process.argv[2], "utf8"));
const importer = { importYaml: async (name) => specs[name] };

async function write(language) {
  const files = await compiler.compile(language, Object.values(specs)[0], importer, false);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(name, text);
}

write("javascript").then(() => write("python"));

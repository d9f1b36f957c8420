import { byId, counted, fromBase64 } from "../view/elements.js";
import { Explained } from "../view/explained.js";
import { View } from "../view/view.js";

/** @type {{ name: string, data: string, view: import("../view/explained.js").ViewJson }} */
const page = JSON.parse(byId("data", HTMLScriptElement).text);
const explained = new Explained(page.view, fromBase64(page.data));

document.title = page.name;
Object.assign(byId("name", HTMLElement), { textContent: page.name, title: page.name });
byId("about", HTMLElement).textContent = `${page.view.format}, ${counted(explained.layers[0].bytes.length, "byte")}`;
new View().show(explained);

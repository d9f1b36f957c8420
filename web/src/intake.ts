// Taking in what is dropped or picked: files, specs, and folders of either.

import { byId, causeOf, notify } from "./dom.ts";
import { dropped, type Given } from "./dropped.ts";
import type { NamedBytes, Spec } from "./engine/protocol.ts";
import type { Workspace } from "./workspace.ts";

/** The command line's limit. */
const MOST_MIB = 256;
const SPEC_NAME = /\.(ya?ml|ksy)$/i;

export function listenForFiles(workspace: Workspace, onSpecs: () => void): void {
  const take = async (given: Promise<Given[]> | Given[]) => {
    const indicator = byId("intake", HTMLElement);
    indicator.ariaBusy = "true";
    try {
      const { files, specs } = await readAll(workspace, await given);
      if (files.length) workspace.add(files);
      if (specs.length) workspace.library.add(specs);
      if (specs.length) onSpecs();
    } catch (error) {
      notify("error", `cannot read what was dropped: ${causeOf(error)}`);
    }
    indicator.ariaBusy = null;
  };
  for (const input of document.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    input.addEventListener("change", () => {
      const given = Array.from(input.files ?? [], (file): Given => [file.webkitRelativePath || file.name, file]);
      void take(given.filter(([path]) => !path.includes("/.")));
      // So that picking the same file again is a change too.
      input.value = "";
    });
  }
  listenForDrops((transfer) => void take(dropped(transfer)));
}

function listenForDrops(onDrop: (transfer: DataTransfer) => void): void {
  const handle = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // Neither the browser nor the editor is to open it.
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dragging", event.type === "dragover");
    if (event.type === "drop") onDrop(event.dataTransfer);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, handle, { capture: true });
}

/** One that cannot be read does not stop the rest. */
async function readAll({ engine }: Workspace, given: Given[]): Promise<{ files: NamedBytes[]; specs: Spec[] }> {
  const files: NamedBytes[] = [];
  const specs: Spec[] = [];
  for (const [name, file] of given.toSorted(([a], [b]) => (a < b ? -1 : 1))) {
    try {
      if (file.size > MOST_MIB << 20) throw new Error(`it is larger than the limit of ${MOST_MIB} MiB`);
      const read = { name, bytes: new Uint8Array(await file.arrayBuffer()) };
      if (SPEC_NAME.test(name)) {
        const { text } = await engine.ask("decode", {}, { files: [read], isUrgent: true });
        specs.push({ path: name, text });
      } else {
        files.push(read);
      }
    } catch (error) {
      notify("error", `${name}: ${causeOf(error)}`);
    }
  }
  return { files, specs };
}

import { byId, causeOf, fromBase64, notify } from "./dom.ts";
import { Engine } from "./engine/engine.ts";
import type { NamedBytes } from "./engine/protocol.ts";
import { FileBar } from "./file-bar.ts";
import { listenForFiles } from "./intake.ts";
import { AllFilesPanel } from "./panels/all-files.ts";
import { FieldsPanel } from "./panels/fields.ts";
import { SummaryPanel } from "./panels/summary.ts";
import { SurveyPanel } from "./panels/survey.ts";
import { TablePanel } from "./panels/table.ts";
import { Library } from "./specs/library.ts";
import { SpecPane } from "./specs/pane.ts";
import { type Panel, type PanelName, Tabs } from "./tabs.ts";
import { Workspace } from "./workspace.ts";

/** What `web/build` puts into the page. Bytes are in Base64, and the module is gzipped. */
interface Payload {
  module: string;
  worker: string;
  samples: [name: string, bytes: string][];
}

async function startEngine({ module, worker }: Payload): Promise<Engine> {
  const unpacked = new Blob([fromBase64(module)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Engine(await WebAssembly.compile(await new Response(unpacked).arrayBuffer()), worker);
}

function connectParts(workspace: Workspace): void {
  const tabs = new Tabs(() => workspace.changed());
  const fileBar = new FileBar(workspace);
  const specPane = new SpecPane(workspace, tabs);
  const fields = new FieldsPanel(workspace, specPane);
  const showField = (path: string) => {
    fields.pickWhenShown(path);
    tabs.select("fields");
  };
  const panels: Record<PanelName, Panel> = {
    summary: new SummaryPanel(workspace, showField),
    fields,
    table: new TablePanel(workspace),
    survey: new SurveyPanel(workspace),
    all: new AllFilesPanel(workspace, () => tabs.select("summary")),
  };
  workspace.listen(() => {
    // Questions are answered in order, so what is in sight goes first. But a summary waits for the bar's report.
    if (tabs.selected === "summary") fileBar.update();
    specPane.update();
    for (const [name, panel] of Object.entries(panels)) {
      if (name === tabs.selected) panel.update();
      else panel.stop();
    }
    if (tabs.selected !== "summary") fileBar.update();
  });
  listenForFiles(workspace, () => tabs.showEditor());
}

/** The browser compiles each function on its first call, which would make the first key in the editor slow. */
async function warmUpInterpreter({ engine, library }: Workspace, sample: NamedBytes): Promise<void> {
  const { format } = await engine.ask("report", {}, { files: [sample] });
  const copies = library.builtIn.filter(({ id }) => id === format.id).map(({ id, text }) => ({ path: `${id}.yaml`, text }));
  await engine.ask("explain", { inside: [] }, { specs: copies, files: [sample] });
}

async function start(): Promise<void> {
  const payload: Payload = JSON.parse(byId("payload", HTMLScriptElement).text);
  const engine = await startEngine(payload);
  const workspace = new Workspace(engine, await Library.load(engine));
  connectParts(workspace);
  const samples = payload.samples.map(([name, bytes]) => ({ name, bytes: fromBase64(bytes) }));
  workspace.add(samples, true);
  byId("editor", HTMLElement).addEventListener("focusin", () => void warmUpInterpreter(workspace, samples[0]), { once: true });
}

start()
  .catch((error) => notify("error", `the page cannot start in this browser: ${causeOf(error)}`))
  .finally(() => {
    byId("intake", HTMLFieldSetElement).disabled = false;
    document.body.ariaBusy = null;
  });

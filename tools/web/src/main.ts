// Joins the parts of the page.

import { button, download, find, make } from "./dom";
import { Entry } from "./entry";
import { EXAMPLES } from "./examples";
import { Gauge } from "./gauge";
import { takeLinked } from "./link";
import { Prompt } from "./prompt";
import { type Listener, NOTHING, type Origin } from "./protocol";
import { Session } from "./session";
import { read } from "./store";

/** No larger file is within the engine's memory limit. */
const LARGEST_FILE = 2 ** 28;

const gauge = new Gauge();
const prompt = new Prompt((source) => void ask(source, "user"));
const session = new Session({
  began: () => gauge.begin(),
  advanced: (progress) => gauge.advance(progress),
  ended: () => gauge.end(),
  bound: showNames,
});
let format = "brief";

function showNames(all: string[], isStored: boolean): void {
  prompt.names = all.filter((name) => name !== "_");
  const warning = isStored ? "" : ". The browser would not store them, so save them before you leave.";
  find("#names").textContent = prompt.names.length > 0 ? `Bound: ${prompt.names.join(", ")}${warning}` : "";
}

async function ask(source: string, origin: Origin): Promise<Entry> {
  const entry = new Entry(session, source);
  const listen: Listener = (event, bytes) => {
    if (event.kind === "format") format = event.name;
    else entry.listen(event, bytes);
  };
  entry.offerLink();
  prompt.remember(source);
  await session.withBindings(
    () => ({ kind: "run", source, origin, format }),
    NOTHING,
    listen,
    (state) => {
      entry.before = state.bytes;
    },
  );
  entry.close();
  return entry;
}

function askLinked(): void {
  const source = takeLinked();
  if (!source) return;
  find<HTMLDetailsElement>("#examples").open = false;
  void ask(source, "elsewhere");
}

async function open(file: File): Promise<void> {
  const entry = new Entry(session, `open ${file.name}`);
  try {
    if (file.size > LARGEST_FILE) throw new Error("it is larger than the memory limit");
    await session.withBindings(() => ({ kind: "open" }), new Uint8Array(await file.arrayBuffer()), entry.listen);
  } catch (error) {
    entry.listen({ kind: "error", message: `cannot read the file: ${error}`, place: null }, NOTHING);
  }
}

async function save(): Promise<void> {
  const entry = new Entry(session, "save bindings.gnum");
  let file: typeof NOTHING | undefined;
  await session.withBindings(
    () => ({ kind: "save" }),
    NOTHING,
    (event, bytes) => {
      if (event.kind === "bytes") file = bytes;
      else entry.listen(event, bytes);
    },
  );
  // What is stored is a file too, and needs no engine.
  download("bindings.gnum", file ?? (await read("state")).bytes);
  entry.note(file ? "saved" : "saved as they were stored");
}

for (const { title, source, gist, isDrawn } of EXAMPLES) {
  const choose = button(title, () => ask(source, "elsewhere").then((entry) => isDrawn && entry.drawLast()));
  choose.append(make("code", "", gist ?? source));
  find("#examples ul").append(make("li", "", choose));
}

const picker = find<HTMLInputElement>("#file");
picker.onchange = () => {
  for (const file of [...(picker.files ?? [])]) void open(file);
  picker.value = "";
};
find("#open").onclick = () => picker.click();
find("#save").onclick = save;
find("#help").onclick = () => ask("help", "user");
find("#forget").onclick = () => confirm("Forget all the bindings? That cannot be undone.") && session.forget();
find("#stop").onclick = () => session.stop();
addEventListener("keydown", (key) => key.key === "Escape" && session.stop());
addEventListener("hashchange", askLinked);

askLinked();
void read("state").then((state) => showNames(state.names, true));
void session.aside({ kind: "vocabulary" }, NOTHING, (event) => {
  if (event.kind === "vocabulary") prompt.vocabulary = event;
});
// On a phone, the keyboard would hide the examples.
if (matchMedia("(pointer: fine)").matches) prompt.focus();

// @ts-check
// Sends the query to the public endpoint and shows the answer. Without this script, the form gets the raw answer.
const form = /** @type {HTMLFormElement} */ (document.getElementById("query"));
const editor = /** @type {HTMLTextAreaElement} */ (form.elements.namedItem("query"));
const [status, answer, downloads] = ["status", "answer", "downloads"].map((id) => /** @type {HTMLElement} */ (document.getElementById(id)));
const shownRows = 1000;
let control = new AbortController();

/** @param {string} tag @param {(Node | string)[]} children */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @param {string} accept @param {AbortSignal} [signal] */
async function ask(accept, signal) {
  const response = await fetch(form.action, { method: "POST", headers: { Accept: accept }, body: new URLSearchParams({ query: editor.value }), signal });
  if (response.ok) return response;
  throw new Error(response.headers.get("Content-Type")?.includes("json") ? (await response.json()).detail : await response.text());
}

/** Our own IRIs lead to this site, wherever it is served. @param {{ type: string, value: string } | undefined} term */
function cell(term) {
  const base = form.dataset.base ?? "";
  if (term?.type !== "uri" || !/^https?:/.test(term.value)) return term?.value ?? "";
  const own = term.value.startsWith(base) ? term.value.slice(base.length).replace(/^[/\\]+/, "") : null;
  return Object.assign(element("a", own ?? term.value), { href: own === null ? term.value : document.body.dataset.root + own });
}

/** Shows a failure, and for a syntax error its line with a mark under the place. @param {Error} error */
function fail(error) {
  if (error.name === "AbortError") return;
  Object.assign(status, { className: "notice error", textContent: error.message });
  answer.replaceChildren();
  downloads.hidden = true;
  const [, line, column] = (/line (\d+), column (\d+)/i.exec(error.message) ?? []).map(Number);
  if (line) {
    const lines = editor.value.split("\n");
    const at = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    answer.append(element("pre", `${lines[line - 1] ?? ""}\n${" ".repeat(column - 1)}^`));
    editor.focus();
    editor.setSelectionRange(at, at + 1);
  }
}

async function run() {
  control.abort();
  control = new AbortController();
  history.replaceState(null, "", editor.value.length < 2000 ? `?${new URLSearchParams({ query: editor.value })}` : "?");
  Object.assign(status, { className: "aside", textContent: "…" });
  const response = await ask("application/sparql-results+json, text/turtle", control.signal);
  const table = response.headers.get("Content-Type")?.includes("json") ? await response.json() : null;
  if (table?.results) {
    /** @type {[string[], Record<string, { type: string, value: string }>[]]} */
    const [names, rows] = [table.head.vars, table.results.bindings];
    status.textContent = `${form.dataset.count?.replace("{0}", String(rows.length))} ${rows.length > shownRows ? form.dataset.truncated : ""}`;
    answer.replaceChildren(element("table",
      element("thead", element("tr", ...names.map((name) => element("th", name)))),
      element("tbody", ...rows.slice(0, shownRows).map((row) => element("tr", ...names.map((name) => element("td", cell(row[name]))))))));
  } else {
    const text = table ? String(table.boolean) : await response.text();
    status.textContent = text.length > shownRows * 200 ? form.dataset.truncated ?? "" : table ? "ASK" : "Turtle";
    answer.replaceChildren(element("pre", text.slice(0, shownRows * 200)));
  }

  downloads.hidden = false;
  downloads.querySelectorAll("button").forEach((button) => (button.hidden = (button.name === "ttl") === Boolean(table)));
}

form.addEventListener("submit", (event) => (event.preventDefault(), run().catch(fail)));
downloads.querySelectorAll("button").forEach((button) => button.addEventListener("click", () => ask(button.value).then(async (response) => {
  Object.assign(element("a"), { href: URL.createObjectURL(await response.blob()), download: `results.${button.name}` }).click();
}).catch(fail)));
if (new URLSearchParams(location.search).has("query")) run().catch(fail);

// @ts-check
// The record form works without this script. It adds rows in place, and suggestions and date readings while typing.
const root = document.body.dataset.root ?? "/";
const form = /** @type {HTMLFormElement} */ (document.getElementById("record-form"));
const TYPING_PAUSE = 120;
let lists = 0;

/** @typedef {{ text: string, detail: string, values: Record<string, string | null> }} Suggestion */

/** @param {string} name */
function control(name) {
  const found = form.elements.namedItem(name);
  return found instanceof HTMLInputElement || found instanceof HTMLSelectElement ? found : null;
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties */
function element(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

/** Asks the server once typing pauses, and drops the answer to an earlier question.
 * @param {HTMLInputElement} input @param {() => Record<string, string>} question @param {(response: Response) => Promise<void>} show */
function whileTyping(input, question, show) {
  let asking = new AbortController();
  const ask = () => {
    asking.abort();
    asking = new AbortController();
    const { signal } = asking;
    setTimeout(async () => {
      try {
        const response = await fetch(`${root}keep/suggest?${new URLSearchParams(question())}`, { signal, redirect: "error" });
        if (response.ok) await show(response);
      } catch (error) {
        if (!signal.aborted) console.error(error);
      }
    }, TYPING_PAUSE);
  };
  input.addEventListener("input", ask);
  return ask;
}

/** Makes a field a combobox whose pick also fills the other fields of its item. @param {HTMLInputElement} input */
function offerPicks(input) {
  lists += 1;
  const list = element("ul", { id: `picks-${lists}`, className: "suggestions", role: "listbox", hidden: true, ariaLabel: input.ariaLabel ?? input.labels?.[0]?.textContent });
  /** @type {Suggestion[]} */
  let found = [];
  /** The fields that the last pick filled, which go when the text is changed. */
  let filled = ["key"];
  let active = -1;
  input.after(list);
  Object.assign(input, { role: "combobox", autocomplete: "off", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);

  /** @param {string} name @param {string} value */
  const fill = (name, value) => {
    const field = control(`${input.dataset.item}.${name}`);
    if (field) field.value = value;
  };

  /** @param {Suggestion[]} suggestions */
  const show = (suggestions) => {
    found = suggestions;
    active = -1;
    list.replaceChildren(...suggestions.map((suggestion, index) => {
      const option = element("li", { id: `${list.id}-${index}`, role: "option" });
      option.append(suggestion.text, " ", element("span", { className: "aside", textContent: suggestion.detail }));
      option.addEventListener("mousedown", (event) => {
        event.preventDefault();
        pick(suggestion);
      });
      return option;
    }));
    list.hidden = suggestions.length === 0;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
  };

  /** @param {Suggestion} suggestion */
  const pick = (suggestion) => {
    show([]);
    input.value = suggestion.text;
    filled = Object.keys(suggestion.values);
    filled.forEach((name) => fill(name, suggestion.values[name] ?? ""));
    form.dataset.changed = "true";
    fitRelationChoices();
  };

  /** @param {number} step */
  const move = (step) => {
    active = active < 0 && step < 0 ? found.length - 1 : (active + step + found.length) % found.length;
    [...list.children].forEach((option, index) => option.setAttribute("aria-selected", String(index === active)));
    input.setAttribute("aria-activedescendant", `${list.id}-${active}`);
  };

  const ask = whileTyping(input, () => ({ list: input.dataset.picks ?? "", q: input.value }), async (response) => {
    const suggestions = await response.json();
    if (document.activeElement === input) show(suggestions);
  });
  input.addEventListener("input", () => filled.forEach((name) => fill(name, "")));
  input.addEventListener("focus", () => {
    if (input.value === "") ask();
  });
  input.addEventListener("blur", () => show([]));
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    if (event.key === "ArrowDown") move(1);
    else if (event.key === "ArrowUp") move(-1);
    else if (event.key === "Enter" && active >= 0) pick(found[active]);
    else if (event.key === "Escape" || event.key === "Enter") show([]);
    else return;
    event.preventDefault();
  });
}

/** Lists the records whose names are like the one being typed. @param {HTMLInputElement} input */
function showSimilar(input) {
  whileTyping(input, () => ({ list: "agents", q: input.value.length > 2 ? input.value : "" }), async (response) => {
    /** @type {Suggestion[]} */
    const agents = await response.json();
    const rows = agents.filter((agent) => agent.values.key !== form.dataset.key).slice(0, 5).map((agent) => {
      const row = element("li", {});
      const link = element("a", { href: `${root}agent/${agent.values.key}`, target: "_blank", textContent: agent.text });
      row.append(link, " ", element("span", { className: "aside", textContent: agent.detail }));
      return row;
    });
    const box = document.getElementById("similar");
    const list = element("ul", { className: "rows" });
    list.append(...rows);
    box?.replaceChildren(...(rows.length > 0 ? [box.dataset.title ?? "", list] : []));
  });
}

/** Shows how a date is read. @param {HTMLInputElement} input */
function showReading(input) {
  whileTyping(input, () => ({ handler: "date", text: input.value, language: input.dataset.reads ?? "" }), async (response) => {
    const output = input.parentElement?.querySelector("output");
    if (output) output.value = await response.text();
  });
}

/** Adds buttons that put the signs for emphasis or a link around the selection. @param {HTMLTextAreaElement} area */
function offerMarks(area) {
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById("marks"));
  const buttons = /** @type {DocumentFragment} */ (template.content.cloneNode(true));
  for (const button of buttons.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      const { before = "", after = "" } = button.dataset;
      const start = area.selectionStart;
      const words = area.value.slice(start, area.selectionEnd).trimEnd();
      area.setRangeText(before + words + after, start, start + words.length);

      // The cursor waits where typing goes on: in the words if there are none yet, else in a link's address.
      const inWords = start + before.length + words.length;
      const cursor = words === "" ? inWords : inWords + after.replace(/\)$/, "").length;
      area.focus();
      area.setSelectionRange(cursor, cursor);
      form.dataset.changed = "true";
    });
  }

  area.after(buttons);
}

/** Offers only the relations that make sense between the two types. The one that is chosen always stays. */
function fitRelationChoices() {
  /** @param {string | undefined} allowed @param {string | undefined} type */
  const fits = (allowed, type) => !allowed || !type || type === "other" || allowed.split(" ").includes(type);
  const own = control("record.entityType")?.value ?? form.dataset.type;
  for (const select of /** @type {NodeListOf<HTMLSelectElement>} */ (form.querySelectorAll("[data-kinds]"))) {
    const other = control(select.name.replace(/kind$/, "target.entityType"))?.value;
    for (const option of select.options) {
      option.hidden = !option.selected && !(fits(option.dataset.own, own) && fits(option.dataset.other, other));
      option.disabled = option.hidden;
    }
  }
}

/** @param {Element} part */
function enhance(part) {
  for (const input of part.querySelectorAll("input")) {
    if ("picks" in input.dataset) offerPicks(input);
    if ("similar" in input.dataset) showSimilar(input);
    if ("reads" in input.dataset) showReading(input);
  }

  /** @type {NodeListOf<HTMLTextAreaElement>} */ (part.querySelectorAll("textarea[data-prose]")).forEach(offerMarks);
  fitRelationChoices();
}

/** Fetches a row of a list: an empty one, or one with what a folded row holds. @param {string} path @param {string} [stored] */
async function fetchRow(path, stored) {
  const language = form.querySelector("[data-reads]")?.getAttribute("data-reads") ?? document.documentElement.lang;
  const body = new URLSearchParams({ path, language, stored: stored ?? "" });
  const response = await fetch(`${root}keep/edit?handler=item`, { method: "POST", body });
  if (!response.ok) throw new Error(`The row ${path} gave ${response.status}.`);
  const holder = element("template", { innerHTML: await response.text() });
  return /** @type {HTMLElement} */ (holder.content.firstElementChild);
}

/** Does in place what the button would otherwise send the form for. @param {HTMLButtonElement} button */
async function changeRows(button) {
  const [action, path] = button.value.split(" ");
  const row = button.closest(".item");
  if (action === "remove") {
    /** @type {HTMLElement | null | undefined} */ (row?.parentElement?.querySelector(":scope > .add"))?.focus();
    row?.remove();
    form.dataset.changed = "true";
    return;
  }

  let added;
  if (action === "add") {
    added = await fetchRow(`${path}.${freeIndex(button)}`);
    button.before(added);
  } else {
    added = await fetchRow(path, control(`${path}.stored`)?.value);
    row?.replaceWith(added);
  }

  enhance(added);
  /** @type {HTMLElement | null} */ (added.querySelector("input:not([type=hidden]), select, textarea"))?.focus();
}

/** The next index of a list. It is noted on the button, since a row that is still being fetched has one too.
 * @param {HTMLButtonElement} add */
function freeIndex(add) {
  const prefix = `${add.value.split(" ")[1]}.`;
  const names = [...form.elements].map((each) => each.getAttribute("name") ?? "").filter((name) => name.startsWith(prefix));
  const highest = names.reduce((most, name) => Math.max(most, parseInt(name.slice(prefix.length), 10)), Number(add.dataset.index ?? -1));
  add.dataset.index = String(highest + 1);
  return highest + 1;
}

enhance(form);
form.addEventListener("change", fitRelationChoices);
form.addEventListener("click", (event) => {
  const button = event.target instanceof Element ? event.target.closest("button[name=change]") : null;
  if (button instanceof HTMLButtonElement) {
    event.preventDefault();
    changeRows(button).catch(() => form.requestSubmit(button));
  }
});

// The browser asks before a record that was typed in is left unsaved.
form.addEventListener("input", () => {
  form.dataset.changed = "true";
});
form.addEventListener("submit", () => {
  form.dataset.changed = "false";
});
addEventListener("beforeunload", (event) => {
  if (form.dataset.changed === "true") event.preventDefault();
});

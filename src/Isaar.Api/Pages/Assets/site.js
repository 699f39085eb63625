// @ts-check
// Every page works without this script. It adds suggestions, the live year slider, folding, and pan and zoom.
const root = document.body.dataset.root ?? "/";

/** Runs only the latest of a burst of calls, and cancels what an earlier one is still fetching.
 * @param {number} delay @param {(signal: AbortSignal) => Promise<void>} work */
function latest(delay, work) {
  let control = new AbortController();
  return () => {
    control.abort();
    const { signal } = (control = new AbortController());
    setTimeout(() => signal.aborted || work(signal).catch((error) => signal.aborted || console.error(error)), delay);
  };
}

/** @typedef {{ key: string, name: string, detail: string }} Suggestion */

/** Makes a field a combobox. `data-suggest` is "open", or the name of the field that takes the chosen key.
 * @param {HTMLInputElement} input @param {number} index */
function suggest(input, index) {
  const list = Object.assign(document.createElement("ul"), { id: `suggestions-${index}`, className: "suggestions", role: "listbox", hidden: true, ariaLabel: input.ariaLabel ?? input.labels?.[0]?.textContent });
  const keyField = input.form?.elements.namedItem(input.dataset.suggest ?? "");
  /** @type {Suggestion[]} */
  let found = [];
  let active = -1;
  (input.closest("label") ?? input).after(list);
  Object.assign(input, { role: "combobox", autocomplete: "off", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", list.id);

  /** @param {Suggestion[]} items */
  const show = (items) => {
    [found, active] = [items, -1];
    list.replaceChildren(...items.map((item, i) => {
      const option = Object.assign(document.createElement("li"), { id: `${list.id}-${i}`, role: "option" });
      option.append(item.name, " ", Object.assign(document.createElement("span"), { className: "aside", textContent: item.detail }));
      option.onmousedown = (event) => (event.preventDefault(), choose(item));
      return option;
    }));
    list.hidden = items.length === 0;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
    Object.assign(list.style, { left: `${input.offsetLeft}px`, top: `${input.offsetTop + input.offsetHeight}px`, minWidth: `${input.offsetWidth}px` });
  };

  /** @param {Suggestion} item */
  const choose = (item) => {
    show([]);
    if (keyField instanceof HTMLInputElement) [input.value, keyField.value] = [item.name, item.key];
    else location.href = `${root}agent/${item.key}`;
  };

  input.addEventListener("input", () => keyField instanceof HTMLInputElement && (keyField.value = ""));
  input.addEventListener("input", latest(120, async (signal) => {
    const items = input.value.trim() ? await (await fetch(`${root}search?handler=suggest&q=${encodeURIComponent(input.value)}`, { signal })).json() : [];
    if (document.activeElement === input) show(items);
  }));
  input.addEventListener("blur", () => show([]));
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      active = (event.key === "ArrowDown" ? active + 1 : Math.max(active, 0) - 1 + found.length) % found.length;
      [...list.children].forEach((option, i) => (option.ariaSelected = String(i === active)));
      input.setAttribute("aria-activedescendant", `${list.id}-${active}`);
    } else if (event.key === "Enter" && active >= 0) choose(found[active]);
    else if (event.key === "Escape") show([]);
    else return;
    event.preventDefault();
  });
}

/** Pan by dragging, and zoom by buttons or Ctrl and the wheel.
 * @param {HTMLElement} stage
 * @returns {(redraw: () => void, reshaped: boolean) => void} Runs a redrawing, and keeps the reader's place unless the shape changed. */
function panAndZoom(stage) {
  let scale = 1;
  /** @param {"width" | "height"} side */
  const natural = (side) => Number(stage.querySelector("svg")?.getAttribute(side));
  const fittingWidth = () => Math.min(1, (stage.offsetWidth - 4) / natural("width"));
  const fittingHeight = () => Math.min(1, (parseFloat(getComputedStyle(stage).maxHeight) - 4) / natural("height") || 1);
  const rootBox = () => stage.querySelector(".root")?.getBoundingClientRect() ?? new DOMRect();

  /** @param {number} to */
  const zoom = (to) => {
    const ratio = Math.min(3, Math.max(0.01, to)) / scale;
    const x = stage.scrollLeft + stage.clientWidth / 2;
    const y = stage.scrollTop + stage.clientHeight / 2;
    scale *= ratio;
    Object.assign(stage.querySelector("svg")?.style ?? {}, { width: `${natural("width") * scale}px`, height: "auto" });
    stage.scrollTo(x * ratio - stage.clientWidth / 2, y * ratio - stage.clientHeight / 2);
  };

  const centre = () => {
    const expanded = CSS.escape(new URLSearchParams(location.search).getAll("expand").pop() ?? "");
    const node = stage.querySelector(`[data-key="${expanded}"]`)?.getBoundingClientRect() ?? rootBox();
    const frame = stage.getBoundingClientRect();
    stage.scrollBy(node.x + node.width / 2 - frame.x - frame.width / 2, node.y + node.height / 2 - frame.y - frame.height / 2);
  };

  // At first it is never so small that the labels cannot be read.
  const showFirst = () => {
    stage.classList.toggle("wide", natural("width") > (stage.parentElement?.clientWidth ?? 0));
    zoom(Math.max(0.8, fittingWidth()));
    centre();
  };

  showFirst();
  for (const button of document.querySelectorAll("button[data-zoom]")) {
    const factor = Number(button.getAttribute("data-zoom"));
    button.addEventListener("click", () => zoom(factor ? scale * factor : Math.min(fittingWidth(), fittingHeight())));
  }

  stage.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(scale * (event.deltaY < 0 ? 1.1 : 0.9));
  }, { passive: false });
  stage.addEventListener("pointermove", (event) => {
    if (event.buttons === 1 && event.pointerType === "mouse") stage.scrollBy(-event.movementX, -event.movementY);
  });

  return (redraw, reshaped) => {
    const before = rootBox();
    redraw();
    if (reshaped) return showFirst();
    zoom(scale);
    stage.scrollBy(rootBox().x - before.x, rootBox().y - before.y);
  };
}

/** Fetches the page again as its form changes, and replaces the parts marked `data-live`.
 * @param {HTMLFormElement} form @param {ReturnType<typeof panAndZoom>} keepPlace */
function followForm(form, keepPlace) {
  const slider = form.querySelector("input[type=range]");
  const year = form.elements.namedItem("year");
  let reshaped = false;
  const redraw = latest(60, async (signal) => {
    if (!form.checkValidity()) return;
    const fields = [...new FormData(form)].filter(([, value]) => value).map(([name, value]) => [name, String(value)]);
    const url = `${location.pathname}?${new URLSearchParams(fields)}`;
    const response = await fetch(url, { signal });
    if (!response.ok) return;
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    keepPlace(() => {
      for (const live of document.querySelectorAll("[data-live]")) live.replaceChildren(...(page.getElementById(live.id)?.childNodes ?? []));
    }, reshaped);
    reshaped = false;
    history.replaceState(null, "", url);
  });
  slider?.removeAttribute("hidden");
  form.addEventListener("input", ({ target }) => {
    if (slider instanceof HTMLInputElement && year instanceof HTMLInputElement) {
      if (target === slider) year.value = slider.value;
      else if (target === year) slider.value = year.value;
    }

    reshaped ||= target !== slider && target !== year;
    redraw();
  });
}

/** Folds or unfolds the whole organisation chart. @param {MouseEvent} event */
function foldChart({ target }) {
  if (!(target instanceof HTMLElement) || !target.dataset.fold) return;
  for (const branch of document.querySelectorAll(".tree details")) branch.toggleAttribute("open", target.dataset.fold === "open");
}

/** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input[data-suggest]")).forEach(suggest);
document.body.classList.add("has-scripts");
document.getElementById("chart")?.addEventListener("click", foldChart);
const [keepPlace] = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".stage"))].map(panAndZoom);
const view = document.querySelector("form#view");
if (view instanceof HTMLFormElement) followForm(view, keepPlace ?? ((redraw) => redraw()));
for (const editor of document.querySelectorAll("textarea")) {
  if (editor.dataset.mistake) editor.focus(), editor.setSelectionRange(Number(editor.dataset.mistake), Number(editor.dataset.mistake) + 1);
  editor.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && editor.form?.requestSubmit());
}

// A query too long for an address goes to the endpoint, which answers it raw.
const query = document.querySelector("form#query");
if (query instanceof HTMLFormElement) query.addEventListener("submit", () => {
  const long = encodeURIComponent(query.querySelector("textarea")?.value ?? "").length > 50000;
  Object.assign(query, { method: long ? "post" : "get", action: root + (long ? "sparql" : "query") });
});

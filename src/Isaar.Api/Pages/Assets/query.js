// @ts-check
// Completes prefixes, classes and properties in the query editor. The page works without it.

/** @typedef {{ prefixes: string[], used: string[], unused: string[] }} Terms */

/**
 * The names that fit a word: those that the collection uses first, and among them those that begin with it.
 * @param {Terms} terms
 * @param {string} word
 */
function completionsOf(terms, word) {
  const [prefix, local] = word.toLowerCase().split(":");
  if (local === undefined) {
    return terms.prefixes.filter((each) => each.startsWith(prefix)).map((each) => `${each}:`);
  }

  /** @param {string[]} names */
  const fitting = (names) => {
    const inside = names.filter((name) => name.startsWith(`${prefix}:`) && name.toLowerCase().includes(local, prefix.length));
    const exactCase = inside.filter((name) => name.startsWith(word));
    const anyCase = inside.filter((name) => name.toLowerCase().startsWith(word.toLowerCase()));
    return [...new Set([...exactCase, ...anyCase, ...inside])];
  };
  return [...fitting(terms.used), ...fitting(terms.unused)];
}

/**
 * @param {HTMLTextAreaElement} editor
 * @param {HTMLElement} list
 * @param {Terms} terms
 */
function completeIn(editor, list, terms) {
  const mostShown = 12;
  let chosen = -1;

  // A word after ? or $ is a variable, and one after < or a quotation mark is no name either.
  const wordAtCaret = () => /(?:^|[\s(/|^!,;{[])([A-Za-z]+(?::\w*)?)$/.exec(editor.value.slice(Math.max(0, editor.selectionStart - 100), editor.selectionStart))?.[1] ?? "";

  /** @param {number} index */
  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, i) => item.setAttribute("aria-selected", String(i === index)));
    if (index < 0) editor.removeAttribute("aria-activedescendant");
    else editor.setAttribute("aria-activedescendant", list.children[index].id);
  }

  /** @param {string[]} names */
  function show(names) {
    list.replaceChildren(...names.slice(0, mostShown).map(option));
    choose(-1);
  }

  function offer() {
    const word = wordAtCaret();
    show(word.length > 1 ? completionsOf(terms, word).filter((name) => name !== word) : []);
  }

  /** @param {string} name */
  function take(name) {
    editor.setRangeText(name, editor.selectionStart - wordAtCaret().length, editor.selectionStart, "end");
    if (name.endsWith(":")) offer();
    else show([]);
  }

  /**
   * @param {string} name
   * @param {number} index
   */
  function option(name, index) {
    const item = document.createElement("li");
    item.id = `completion-${index}`;
    item.role = "option";
    item.textContent = name;
    if (terms.unused.includes(name)) {
      item.className = "unused";
      item.title = list.dataset.unused ?? "";
    }

    // The editor must keep the focus, or its caret would be lost.
    item.addEventListener("mousedown", (event) => {
      event.preventDefault();
      take(name);
    });
    return item;
  }

  editor.setAttribute("aria-autocomplete", "list");
  editor.setAttribute("aria-controls", list.id);
  editor.addEventListener("input", offer);
  editor.addEventListener("click", () => show([]));
  editor.addEventListener("blur", () => show([]));
  editor.addEventListener("keydown", (event) => {
    const count = list.children.length;
    if (count === 0 || event.ctrlKey || event.metaKey) return;
    if (event.key === "ArrowDown") choose((chosen + 1) % count);
    else if (event.key === "ArrowUp") choose((Math.max(chosen, 0) + count - 1) % count);
    else if (chosen >= 0 && (event.key === "Enter" || event.key === "Tab")) take(list.children[chosen].textContent ?? "");
    else if (["Escape", "ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) return show([]);
    else return;
    event.preventDefault();
  });
}

async function startCompletion() {
  const editor = document.querySelector("#query textarea");
  const list = document.getElementById("completions");
  if (!(editor instanceof HTMLTextAreaElement) || !list) return;
  const response = await fetch(list.dataset.terms ?? "");
  if (!response.ok) return;
  completeIn(editor, list, await response.json());
  document.getElementById("completion")?.removeAttribute("hidden");
}

startCompletion();

"use strict";
// Sorting and filtering only: the report is complete without this script.
const collator = new Intl.Collator("en", { numeric: true });

function numberIn(text) {
  const value = parseFloat(text.replace("infinite", "Infinity"));
  return Number.isNaN(value) ? -Infinity : value;
}

function sortBy(table, heading) {
  const column = heading.cellIndex;
  const numeric = heading.classList.contains("n");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  const compare = (a, b) => (numeric ? Math.sign(numberIn(a) - numberIn(b)) || 0 : collator.compare(a, b));
  const rows = [...table.tBodies[0].rows];
  rows.sort((a, b) => sign * compare(a.cells[column].textContent, b.cells[column].textContent));
  table.tBodies[0].append(...rows);
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
}

function addFilter(table) {
  const input = Object.assign(document.createElement("input"), { type: "search", placeholder: "Filter rows" });
  input.setAttribute("aria-label", "Filter rows");
  input.addEventListener("input", () => {
    const words = input.value.toLowerCase().split(/\s+/);
    for (const row of table.tBodies[0].rows) {
      const text = [...row.cells]
        .map((cell) => cell.textContent)
        .join(" ")
        .toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
  });
  table.parentElement.before(input);
}

for (const table of document.querySelectorAll("table")) {
  const rows = table.tBodies[0].rows.length;
  for (const heading of rows > 1 ? table.querySelectorAll("th") : []) {
    const button = Object.assign(document.createElement("button"), { textContent: heading.textContent });
    heading.addEventListener("click", () => sortBy(table, heading));
    heading.replaceChildren(button);
  }
  if (rows > 7) {
    addFilter(table);
  }
}

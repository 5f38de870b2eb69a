"use strict";
// Search, sorting and charts for the order list. It reads the page's own table, and never turns a name into markup.
const PAGE = 200;
const table = document.getElementById("items");
const headings = [...table.tHead.rows[0].cells];
const search = document.getElementById("search");
const only = document.getElementById("only");
const more = document.getElementById("more");
const opener = document.getElementById("open");
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const items = [...table.tBodies].map((body) => {
  const cells = [...body.rows[0].cells].map((cell) => cell.textContent);
  const names = cells.filter((text, column) => headings[column].className === "");
  return { body, cells, words: folded(names.join(" ")) };
});
let limit = PAGE;

// Only so many matches are laid out, which keeps a long list quick.
function show() {
  const words = folded(search.value).split(/\s+/);
  let matches = 0;
  for (const item of items) {
    const fits = words.every((word) => item.words.includes(word)) &&
      (!only.checked || item.body.classList.contains("orders"));
    matches += fits ? 1 : 0;
    item.body.hidden = !fits || matches > limit;
  }
  more.hidden = matches <= limit;
  document.getElementById("count").textContent =
    (more.hidden ? "" : `the first ${limit} of `) + `${matches} ${matches === 1 ? "item" : "items"}`;
}

// Empty cells go last either way.
function sort(column) {
  const heading = headings[column];
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headings.forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = heading.className === "number"
    ? (one, other) => one - other
    : new Intl.Collator(undefined, { numeric: true }).compare;
  items.sort(({ cells: { [column]: one } }, { cells: { [column]: other } }) =>
    one === "" || other === "" ? (one === "") - (other === "") : sign * compare(one, other));
  const sorted = document.createDocumentFragment();
  items.forEach((item) => sorted.append(item.body));
  table.append(sorted);
  show();
}

async function setOpen(body, isOpen) {
  body.rows[1].hidden = !isOpen;
  body.querySelector("button").setAttribute("aria-expanded", isOpen);
  const chart = body.querySelector(".chart");
  const packed = chart.dataset.svg;
  if (isOpen && packed) {
    delete chart.dataset.svg;
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    const text = await new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("gzip"))).text();
    chart.append(new DOMParser().parseFromString(text, "image/svg+xml").documentElement);
  }
}

function refilter() {
  limit = PAGE;
  show();
}

search.addEventListener("input", refilter);
only.addEventListener("change", refilter);
more.addEventListener("click", () => {
  limit *= 5;
  show();
});
opener.addEventListener("click", () => {
  const opens = opener.textContent.startsWith("Open");
  opener.textContent = opens ? "Close all" : "Open all shown";
  items.filter((item) => !opens || !item.body.hidden).forEach((item) => setOpen(item.body, opens));
});
table.addEventListener("click", ({ target }) => {
  const row = target.closest("tr");
  if (row?.parentNode === table.tHead) {
    sort(target.closest("th").cellIndex);
  } else if (row?.sectionRowIndex === 0) {
    setOpen(row.parentNode, row.nextElementSibling.hidden);
  }
});
document.addEventListener("click", ({ target }) => {
  const place = target.closest("a") && document.querySelector(target.closest("a").hash);
  if (place?.tagName === "TBODY") {
    place.hidden = false;
    setOpen(place, true);
  } else if (place) {
    place.open = true;
  }
});

// Paper gets every match, and all that needs a look.
addEventListener("beforeprint", () => {
  limit = Infinity;
  show();
  document.getElementById("looks")?.setAttribute("open", "");
});
addEventListener("afterprint", refilter);
show();

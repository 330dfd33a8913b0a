// Saving a table or a picture as it is shown: as text to paste, as CSV and as LaTeX.

const LATEX_PAGE_ROWS = 40;
const FIGURE = /^[-\u2212+([]?[-\u2212]?[\d.,]+(, [-\u2212]?[\d.,]+)?[)\]]?[*\u2020\u2021]*( \(\?\))?$/;

function download(name, href) {
  const safe = name.replace(/[^\p{L}\p{N}.]+/gu, "-").toLowerCase();
  html("a", { href, download: `${study.synthetic ? "synthetic-" : ""}${safe}` }).click();
}

function saveText(name, text, type) {
  const href = URL.createObjectURL(new Blob([text], { type: `${type};charset=utf-8` }));
  download(name, href);
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** Save the lines that Python wrote for the overview's cells, on all of its pages. */
async function saveRows() {
  const cells = overview.rows.flatMap((event) => overview.columns.map((column) => cellAt(placeOf(event, column))));
  const [heading, ...lines] = (await unpacked("csv")).split("\n");
  const text = [heading, ...present(cells).map((cell) => lines[cell.at]), ""].join("\n");
  saveText(`qeevents-${view.estimate}.csv`, text, "text/csv");
}

const textOf = (node) => node.textContent.replace(/\s+/g, " ").trim();
const cellsOf = (row) => [...row.cells].map(textOf);

/** A shown table is its title, its rows of text with the headings first, and its notes. */
const shownTable = (box) => ({
  title: textOf(box.querySelector(".caption")),
  rows: [...box.querySelectorAll("tr")].map(cellsOf),
  notes: [...box.querySelectorAll(".notes li")].map(textOf),
});

/** Text has no marked corner, so a figure with a serious note gets "(?)". */
function shownOverview() {
  const { rows, columns } = overview;
  const spelt = (td) => textOf(td) + (td.classList.contains("doubtful") ? " (?)" : "");
  const body = rows.map((event) => [eventName(event), ...columns.map((column) => spelt(gridCell(event, column)))]);
  const marks = { "(?)": "A serious note.", "\u2020": "The sum lacks events.", "\u2021": "Another estimate differs." };
  return {
    title: present([...[...byId("overview-title").childNodes].map(textOf), study.synthetic && "synthetic data"]).join(", "),
    rows: [["Event", ...columns.map((column) => `${column.short}${unitsDiffer() ? `, ${column.subject.unit}` : ""}`)], ...body],
    notes: [textOf(byId("overview-notes")), ...Object.entries(marks)
      .filter(([mark]) => body.some((row) => row.slice(1).some((text) => text.includes(mark))))
      .map((pair) => pair.join(" "))],
  };
}

/** A spreadsheet must read a figure as a number, and must not run a label as a formula. */
const forSheet = (text) =>
  FIGURE.test(text) ? text.replaceAll("\u2212", "-") : text.replace(/^[-=+@]/, "'$&");
const lines = ({ title, rows, notes }) => [[title], ...rows, ...notes.map((note) => [note])];
const asTabs = (rows) => rows.map((row) => row.map(forSheet).join("\t")).join("\n");
const asCsv = (rows) =>
  rows.map((row) => `${row.map((text) => `"${forSheet(text).replaceAll('"', '""')}"`).join(",")}\r\n`).join("");

/** Python says how LaTeX spells each character. A float cannot break, so a long table becomes several. */
function asLatex({ title, rows: [headings, ...body], notes }) {
  const spelt = (text) => [...text.normalize()].map((each) => study.latex[each] ?? each).join("");
  const line = (row) => `${row.map(spelt).join(" & ")} \\\\`;
  const sides = headings.map((_, at) => (body.some((row) => FIGURE.test(row[at])) ? "r" : "l")).join("");
  const floats = range(0, Math.ceil(body.length / LATEX_PAGE_ROWS) - 1).map((page) => [
    `${page ? "\\clearpage" : ""}\\begin{table}[htbp]\\centering\\footnotesize`,
    `\\caption{${spelt(title)}${page ? " (continued)" : ""}}\\smallskip`,
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
    `\\begin{tabular}{${sides}}`, "\\toprule", line(headings), "\\midrule",
    ...body.slice(page * LATEX_PAGE_ROWS, (page + 1) * LATEX_PAGE_ROWS).map(line),
    "\\bottomrule", "\\end{tabular}}", "\\end{table}",
  ]);
  floats.at(-1)?.splice(-1, 0, `\\par\\smallskip{\\scriptsize\\raggedright ${notes.map(spelt).join("\\par\n")}\\par}`);
  return ["% Needs \\usepackage{booktabs,graphicx}.", ...floats.flat(), ""].join("\n");
}

function savingButtons(shown) {
  const name = (ending) => `${shown().title.slice(0, 60)}.${ending}`;
  return html("div", { class: "live-only saving" },
    button("Copy", () => navigator.clipboard.writeText(asTabs(lines(shown())))),
    // The mark of UTF-8 keeps Excel from garbling accents.
    button("Save as shown", () => saveText(name("csv"), `\ufeff${asCsv(lines(shown()))}`, "text/csv")),
    button("Save as LaTeX", () => saveText(name("tex"), asLatex(shown()), "application/x-tex")));
}

/** A browser drops empty cells from copied text, which would put errors under the wrong columns. */
function copyWholeRows(copy) {
  const selection = getSelection();
  const rows = [...document.querySelectorAll(".table tr")]
    .filter((row) => row.offsetParent && selection.containsNode(row, true));
  if (rows.length < 2) return;
  copy.clipboardData.setData("text/plain", asTabs(rows.map(cellsOf)));
  copy.clipboardData.setData("text/html", html("table", {}, rows.map((row) => row.cloneNode(true))).outerHTML);
  copy.preventDefault();
}

function printEverything() {
  const page = document.documentElement.classList;
  addEventListener("afterprint", () => page.add("live"), { once: true });
  page.remove("live");
  print();
}

function offerSaving() {
  byId("save").addEventListener("click", saveRows);
  byId("print-all").addEventListener("click", printEverything);
  document.addEventListener("copy", copyWholeRows);
  byId("overview").append(savingButtons(shownOverview));
  document.querySelectorAll(".table").forEach((box) => box.append(savingButtons(() => shownTable(box))));
  document.querySelectorAll("figure img").forEach(({ src, alt, parentNode }) => {
    const save = () => download(`${alt.slice(0, 60)}.${src.startsWith("data:image/png") ? "png" : "svg"}`, src);
    parentNode.after(html("div", { class: "live-only saving" }, button("Save the picture", save)));
  });
}

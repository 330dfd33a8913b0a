// The study as Python packed it, and what the reader has chosen. No figure is computed here.

let study, firstView;
const view = {};

async function unpacked(id) {
  const text = atob(byId(id).textContent);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).text();
}

async function openStudy() {
  study = JSON.parse(await unpacked("data"));
  const { estimate, subject, event, channel } = study.cells;
  study.subjects.forEach((each) => { each.numbers = {}; });
  event.forEach((_, at) => {
    const byChannel = (study.subjects[subject[at]].numbers[estimate[at]] ??= {});
    (byChannel[channel[at]] ??= [])[event[at]] = at;
  });
  study.events.forEach((each, at) => { each.at = at; });
  const { country, maturity } = study.subjects[study.lead];
  firstView = {
    tab: tabSections()[0].dataset.tab, show: "", country, maturity, channel: "yield",
    estimate: "default", across: dimensions()[0] ?? "country", event: study.largest,
  };
}

const subjectAt = ({ country, maturity }) =>
  study.subjects.find((each) => each.country === country && each.maturity === maturity);

/** Return where a place's cells stand in `study.cells`, by event. One that it lacks is a hole. */
const cellNumbers = (place) => subjectAt(place)?.numbers[place.estimate][place.channel] ?? [];

/** Return the figures for a place like `view`, or nothing if the study has no such row. */
function cellAt(place) {
  const at = cellNumbers(place)[place.event];
  if (at === undefined) return null;
  const cell = { at };
  for (const name in study.cells) cell[name] = study.cells[name][at];
  return cell;
}

/** List the values of "country", "maturity" or "channel", each with a title and a short one. */
function valuesOf(dimension) {
  if (dimension === "maturity") return study.maturities.map((each) => [each, each, each]);
  if (dimension === "channel") {
    return Object.entries(study.channels).map(([name, each]) => [name, each.title, each.short]);
  }
  const names = new Map(study.subjects.map((each) => [each.country, each.countryName]));
  return [...names].map(([code, name]) => [code, name, names.size > 5 ? code : name]);
}

const dimensions = () =>
  ["country", "maturity", "channel"].filter((each) => valuesOf(each).length > 1);

function choose(changes) {
  showView(changes);
  writeAddress(!("event" in changes));
}

/** Change the view. Where no yield fits it, keep what was just chosen and give up the rest. */
function showView(changes) {
  Object.assign(view, changes);
  if (!subjectAt(view)) {
    const kept = "maturity" in changes ? "maturity" : "country";
    const { country, maturity } = study.subjects.find((each) => each[kept] === view[kept]);
    Object.assign(view, { country, maturity });
  }
  hideTip();
  drawTabs();
  drawOverview();
  drawMatches();
  drawDetail();
}

const minus = (figure) => figure.replace("-", "\u2212");
const signed = (figure) => (Number(figure.replaceAll(",", "")) > 0 ? "+" : "") + minus(figure);
const position = (figure) => parseFloat(figure.replaceAll(",", ""));
const starred = (cell) => [minus(cell.car), html("sup", {}, "*".repeat(cell.stars))];
const interval = (cell) => cell.low && `${minus(cell.low)} to ${minus(cell.high)}`;
const eventName = (event, cell) => `${cell?.day ?? event.date} ${event.title}`.trim();
const cautions = (cell) => Object.keys(study.cautions).filter((key) => cell?.[key]).map((key) => study.cautions[key]);
const seriousNotes = (cell) =>
  cell.notes.map((at) => study.notes[at]).filter(([severity]) => severity === "serious");

function placeName(place) {
  const { title, split } = subjectAt(place);
  return split ? `${title}, ${study.channels[place.channel].title.toLowerCase()}` : title;
}

function whyNoCell(place) {
  const { title, split, channels, splitReasons } = subjectAt(place);
  if (channels.includes(place.channel)) return `This event is not one of those for ${title}.`;
  return `${title} has the split \u201c${split}\u201d, which has no such channel. ${splitReasons}`.trim();
}

/** Put one cell in a few lines of words, for a tip or a screen reader. */
function cellLines(place) {
  const cell = cellAt(place);
  const heading = [placeName(place), eventName(study.events[place.event], cell)];
  if (!cell) return [...heading, whyNoCell(place)];
  const doubt = seriousNotes(cell)[0]?.[1];
  if (!cell.car) return [...heading, doubt ?? "No estimate."];
  const figure = `${signed(cell.car)} ${subjectAt(place).unit}${cell.p && `, ${cell.p}`}`;
  return [...heading, figure, cell.low && `95% interval ${interval(cell)}`, doubt];
}

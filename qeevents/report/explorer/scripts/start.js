// Turning the static report into tabs. A browser that cannot run the explorer keeps it as it is.

const tabSections = () => [...document.querySelectorAll("[data-tab]")];

function makeTabs() {
  const tabs = tabSections().map((section, at) => {
    filled(section, { role: "tabpanel", "aria-labelledby": `tab-${at}` }, []);
    const onkeydown = ({ key }) => {
      const next = tabs[at + { ArrowLeft: -1, ArrowRight: 1 }[key]];
      next?.focus();
      next?.click();
    };
    const { tab } = section.dataset;
    section.querySelector("[data-choice]")?.before(html("div", { class: "live-only choices" }));
    return html("button", { type: "button", role: "tab", id: `tab-${at}`, onclick: () => choose({ tab }), onkeydown }, tab);
  });
  refill(byId("tabs"), tabs);
}

function drawTabs() {
  tabSections().forEach((section, at) => {
    const isOpen = section.dataset.tab === view.tab;
    section.classList.toggle("shown", isOpen);
    filled(byId(`tab-${at}`), { "aria-selected": String(isOpen), tabindex: isOpen ? 0 : -1 }, []);
    if (isOpen) drawChoices(section);
  });
}

/** A tab shows one of its parts at a time. Where a part is about a yield, it follows the view. */
function drawChoices(section) {
  const parts = [...section.querySelectorAll("[data-choice]")];
  if (!parts.length) return;
  const names = parts.map((part) => part.dataset.choice);
  const shown = names.find((name) => name === view.show || isAbout(name, subjectAt(view))) ?? names[0];
  parts.forEach((part, at) => part.classList.toggle("away", names[at] !== shown));
  refill(section.querySelector(".choices"), menu("Show", names.map((name) => [name, name]), shown, showPart));
}

/** A part is named after one yield, or lists the countries that it draws. */
const isAbout = (name, { title, countryName }) => name === title || name.split(", ").includes(countryName);

function showPart(name) {
  const subjects = study.subjects.filter((each) => isAbout(name, each));
  const subject = subjects.find((each) => each.maturity === view.maturity) ?? subjects[0];
  choose(subject ? { country: subject.country, maturity: subject.maturity } : { show: name });
}

/** Back may close the tab that holds the focus. The open tab's button then takes it. */
function followAddress() {
  const panel = document.activeElement.closest("[data-tab]");
  showView(viewInAddress());
  if (panel && panel.dataset.tab !== view.tab) byId("tabs").querySelector("[aria-selected=true]").focus();
}

async function start() {
  try {
    makeTabs();
    await openStudy();
    showView(viewInAddress());
  } catch (error) {
    document.documentElement.classList.remove("live");
    throw error;
  }
  addEventListener("popstate", followAddress);
  offerSaving();
  byId("search").addEventListener("input", drawMatches);
  document.addEventListener("keydown", ({ key }) => key === "Escape" && hideTip());
  byId("explorer").removeAttribute("aria-busy");
}

if ("DecompressionStream" in window) {
  // Said before the body arrives, so that the long static report is never laid out.
  document.documentElement.classList.add("live");
  document.addEventListener("DOMContentLoaded", start);
}

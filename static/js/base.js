// What every page does. Markup opts in with data attributes, since no script is inline.

// data-key="s": that key presses the element. Keys go by position, so a Russian layout works.
document.addEventListener("keydown", (event) => {
  const typing = event.target.closest(
    "textarea, select, [contenteditable], input:not([type=radio], [type=checkbox])");
  if (typing || event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
  const key = event.code === "Slash" ? "/" : event.code.replace(/^(Key|Digit|Numpad)/, "").toLowerCase();
  const target = document.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (!target) return;
  event.preventDefault();
  if (target.matches("input[type=search], input[type=text]")) target.focus();
  else target.click();
});

// data-confirm="Question?" on a form asks first. A POST that is on its way is not sent twice.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  if (form.getAttribute("aria-busy") || (form.dataset.confirm && !confirm(form.dataset.confirm))) {
    event.preventDefault();
    return;
  }
  form.setAttribute("aria-busy", "true");
  // A download leaves the page in place, and its form has to work again.
  setTimeout(() => form.removeAttribute("aria-busy"), form.enctype.startsWith("multipart") ? 600000 : 3000);
});

// A long menu scrolls to the present page. scrollIntoView would also move where Tab starts.
const currentLink = document.querySelector(".menu [aria-current]");
if (currentLink) {
  const sections = currentLink.closest("nav");
  const below = currentLink.getBoundingClientRect().bottom - sections.getBoundingClientRect().bottom;
  if (below > 0) sections.scrollTop = below + sections.clientHeight / 2;
}

// Answering a row of a list loads the page again. Go on from that place, unless it was refused.
const listRows = () => [...document.querySelectorAll("main :is(.list > li, .stacked tbody > tr)")];
const here = () => location.pathname + location.search;
document.addEventListener("submit", (event) => {
  const row = listRows().findIndex((one) => one.contains(event.target));
  if (row >= 0 && !event.defaultPrevented) sessionStorage.answered = JSON.stringify([here(), row]);
});
const [answeredOn, answeredRow] = JSON.parse(sessionStorage.answered ?? "[]");
sessionStorage.removeItem("answered");
if (answeredOn === here() && !document.querySelector("main > .notice:is(.error, .warning)")) {
  const row = listRows()[answeredRow] ?? listRows().at(-1);
  row?.querySelector("a[href]")?.focus();
}

// A drop-down list closes on Escape, or on a click anywhere else.
document.addEventListener("keydown", (event) => {
  const list = event.key === "Escape" && document.querySelector(".menu-list[open]");
  if (!list) return;
  list.open = false;
  list.querySelector("summary").focus();
});
document.addEventListener("click", (event) => {
  document.querySelectorAll(".menu-list[open]").forEach((list) => {
    if (!list.contains(event.target)) list.open = false;
  });
});

window.addEventListener("pageshow", () => {
  document.querySelectorAll("form[aria-busy]").forEach((form) => form.removeAttribute("aria-busy"));
});

document.addEventListener("click", (event) => {
  const button = event.target.closest("[data-menu]");
  if (!button) return;
  const open = document.getElementById("menu").classList.toggle("open");
  button.setAttribute("aria-expanded", open);
});

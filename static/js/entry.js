// Ctrl+Enter presses the page's main button from any field.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  const button = document.querySelector("#read, #save");
  if (!button) return;
  event.preventDefault();
  button.click();
});

// A person found by search becomes the choice of the list that data-pick names.
document.addEventListener("click", (event) => {
  const found = event.target.closest("[data-pick]");
  if (!found) return;
  const list = document.getElementById(found.dataset.pick);
  list.add(new Option(found.textContent, found.value, false, true), 0);
  list.focus();
  list.dispatchEvent(new Event("change", { bubbles: true }));
});

// Opening a name's search puts the cursor there.
document.addEventListener("toggle", (event) => {
  if (event.target.matches(".find[open]")) event.target.querySelector("input").focus();
}, true);

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  if (!event.target.closest(".picker")) document.querySelector(".picker")?.removeAttribute("open");
});

document.querySelector(".picker")?.addEventListener("keydown", ({ key, currentTarget: picker }) => {
  if (key !== "Escape") return;
  picker.open = false;
  picker.querySelector("summary").focus();
});

// data-tidy on a form keeps its empty fields out of the address, which people pass on.
document.querySelector("form[data-tidy]")?.addEventListener("formdata", ({ formData }) => {
  for (const [name, value] of [...formData]) if (value === "") formData.delete(name);
});

// A timeline that is wider than the screen opens at its latest years.
document.querySelector(".timeline")?.scrollTo({ left: 100000 });

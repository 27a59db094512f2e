// The interactive reference. Its calls go with the reader's session, so they need the CSRF token.
const reference = document.getElementById("reference");
SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  deepLinking: true,
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  filter: true,
  validatorUrl: null,
  // It draws a <main> of its own inside the page's.
  onComplete: () => requestAnimationFrame(() => reference.querySelector("main")?.setAttribute("role", "none")),
  requestInterceptor: (request) => {
    if (request.method && request.method !== "GET") request.headers["X-CSRFToken"] = reference.dataset.csrf;
    return request;
  },
});

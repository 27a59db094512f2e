// The interactive reference. Its calls go with the reader's session, so they need the CSRF token.
const reference = document.getElementById("reference");

// Swagger's own layout has a <main>, and the page already has one.
const insidePage = ({ React }) => ({
  components: {
    InsidePage: ({ getComponent, specSelectors }) => {
      const part = (name) => React.createElement(getComponent(name, true));
      const box = (className, ...parts) => React.createElement("div", { className }, ...parts);
      return box(
        "swagger-ui",
        part("SvgAssets"),
        part("errors"),
        box("information-container", part("InfoContainer")),
        box("scheme-container", box("schemes", part("AuthorizeBtnContainer"))),
        part("FilterContainer"),
        // Until the schema arrives, this part would say that there are no operations.
        specSelectors.specStr() ? part("operations") : null,
      );
    },
  },
});

SwaggerUIBundle({
  domNode: reference,
  url: reference.dataset.schema,
  deepLinking: true,
  docExpansion: "none",
  defaultModelsExpandDepth: -1,
  filter: true,
  validatorUrl: null,
  plugins: [insidePage],
  layout: "InsidePage",
  requestInterceptor: (request) => {
    if (request.method && request.method !== "GET") request.headers["X-CSRFToken"] = reference.dataset.csrf;
    return request;
  },
});

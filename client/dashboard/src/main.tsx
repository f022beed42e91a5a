import { render } from "preact";

import { App } from "./app";
import { followLinks } from "./router";

followLinks();
// A file that is dropped where nothing takes it would replace the page.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
}
render(<App />, document.body.appendChild(document.createElement("div")));

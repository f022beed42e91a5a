import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

import { Icon } from "../ui/icons";
import { type DroppedFile, filesOfDrop } from "./files";

/** Takes the files that are dropped anywhere on the page, or chosen with its button. */
export function DropZone({
  small,
  onFiles,
}: {
  small: boolean;
  onFiles: (files: Promise<DroppedFile[]>) => void;
}): VNode {
  const input = useRef<HTMLInputElement>(null);
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    addEventListener(
      "dragover",
      (event) => setHovering(event.dataTransfer?.types.includes("Files") ?? false),
      options,
    );
    addEventListener(
      "dragleave",
      (event) => setHovering((was) => was && event.relatedTarget !== null),
      options,
    );
    addEventListener(
      "drop",
      ({ dataTransfer }) => {
        setHovering(false);
        if (dataTransfer) onFiles(filesOfDrop(dataTransfer));
      },
      options,
    );
    return () => listening.abort();
  }, [onFiles]);

  const takeChosen = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    onFiles(Promise.resolve(Array.from(currentTarget.files ?? [], (file) => ({ file }))));
    currentTarget.value = "";
  };
  return (
    <div class={`drop-zone${small ? " small" : ""}${hovering ? " hovering" : ""}`}>
      <Icon name="upload" />
      <div>
        <h2>Drop your files here</h2>
        <p class="muted">
          A graph or molecules: CSV, Excel, SIF, GraphML, GML, GEXF, Pajek, DOT, JSON, CX2, Matrix
          Market, METIS, gSpan, SDF or SMILES. Add tables of the vertices' items, numbers or labels
          if you have them.
        </p>
      </div>
      <button type="button" class={small ? "" : "primary"} onClick={() => input.current?.click()}>
        Choose files
      </button>
      <input ref={input} type="file" multiple hidden onChange={takeChosen} />
    </div>
  );
}

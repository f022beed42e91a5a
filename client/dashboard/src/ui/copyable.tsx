import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";

import { IconButton } from "./icons";

/** Code with a button that copies it. A line breaks between `words` if it can. */
export function Copyable({ words, what }: { words: string[]; what: string }): VNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState("");
  const text = words.join(" ");
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Without TLS, a page from another machine has no clipboard but this.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      // eslint-disable-next-line @typescript-eslint/no-deprecated
      if (!document.execCommand("copy")) return;
    }
    setCopied(text);
    setTimeout(() => setCopied(""), 2000);
  };
  return (
    <div class="copyable">
      <code ref={code}>
        {words.map((word, place) => (
          <>
            {place > 0 && " "}
            <span>{word}</span>
          </>
        ))}
      </code>
      <IconButton
        icon={copied === text ? "check" : "copy"}
        label={copied === text ? "Copied" : `Copy the ${what}`}
        onClick={() => void copy()}
      />
    </div>
  );
}

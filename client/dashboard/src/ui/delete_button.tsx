import type { VNode } from "preact";
import { useRef } from "preact/hooks";

import { useAction } from "../hooks";
import { Failure } from "./notices";

/** Asks first. */
export function DeleteButton(props: {
  what: string;
  consequence: string;
  onDelete: () => Promise<void>;
}): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const { error, run, reset } = useAction();
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Delete
      </button>
      <dialog ref={dialog} class="card" aria-labelledby="delete-title" onClose={reset}>
        <div class="stack">
          <h2 id="delete-title">Delete {props.what}?</h2>
          <p class="muted">{props.consequence}</p>
          <Failure error={error} />
          <div class="actions">
            <button type="button" onClick={() => dialog.current?.close()}>
              Keep it
            </button>
            <button type="button" class="danger" onClick={() => run(props.onDelete)}>
              Delete for good
            </button>
          </div>
        </div>
      </dialog>
    </>
  );
}

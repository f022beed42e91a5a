import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { getServer } from "./api/calls";
import { hasStatus } from "./api/http";
import { needsToken, server, setToken } from "./api/session";
import { useAction, useTitle } from "./hooks";
import { Sentence } from "./ui/notices";

export function TokenPage(): VNode {
  useTitle("Sign in");
  const input = useRef<HTMLInputElement>(null);
  const lasting = useRef<HTMLInputElement>(null);
  const { error, run } = useAction();
  useEffect(() => input.current?.focus(), []);

  const signIn = async (signal: AbortSignal) => {
    const text = input.current?.value.trim() ?? "";
    const refused = new Error("the server does not know this token");
    // No header can carry anything else.
    if (!/^[ -~]+$/.test(text)) throw refused;
    setToken(text, lasting.current?.checked);
    try {
      server.value = await getServer(signal);
      needsToken.value = false;
    } catch (failure) {
      setToken("");
      throw hasStatus(failure, "UNAUTHENTICATED") ? refused : failure;
    }
  };

  return (
    <form
      class="card dialog stack"
      onSubmit={(event) => {
        event.preventDefault();
        run(signIn);
      }}
    >
      <h1>This server needs a token</h1>
      <p class="muted">Whoever runs the server can give you one.</p>
      <div class="field">
        <label for="token">Token</label>
        <input
          ref={input}
          id="token"
          type="password"
          autocomplete="current-password"
          required
          aria-invalid={error !== undefined}
          aria-describedby="token-error"
        />
        <p id="token-error" class="field-error" role="alert">
          {error && <Sentence text={error.message} />}
        </p>
      </div>
      <label class="check">
        <input ref={lasting} type="checkbox" /> Remember it in this browser
      </label>
      <button class="primary">Sign in</button>
    </form>
  );
}

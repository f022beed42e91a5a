// Calls through the JSON gateway.

import { needsToken, reachable, token } from "./session";

export class ApiError extends Error {
  /** `status` is the name of a gRPC code, such as "NOT_FOUND". */
  constructor(
    readonly status: string,
    message: string,
  ) {
    super(message);
  }
}

export function hasStatus(error: unknown, status: string): boolean {
  return error instanceof ApiError && error.status === status;
}

export function unreachable(): ApiError {
  return new ApiError("UNAVAILABLE", "the server does not answer");
}

interface Failure {
  error?: { status?: string; message: string };
}

function parse(text: string, httpStatus: number): unknown {
  let reply: Failure;
  try {
    reply = JSON.parse(text) as Failure;
  } catch {
    // A proxy may answer for a server that is down.
    if (httpStatus >= 502 && httpStatus <= 504) throw unreachable();
    throw new ApiError("UNKNOWN", `the server's answer, with status ${httpStatus}, is not JSON`);
  }
  // A failed job has an `error` too, but with no `status`.
  if (reply.error?.status === undefined) return reply;
  if (reply.error.status === "UNAUTHENTICATED") needsToken.value = true;
  throw new ApiError(reply.error.status, reply.error.message);
}

function authorization(): Record<string, string> {
  const secret = token.peek();
  return secret === "" ? {} : { Authorization: `Bearer ${secret}` };
}

async function overNetwork<T>(step: Promise<T>, signal?: AbortSignal): Promise<T> {
  try {
    return await step;
  } catch {
    signal?.throwIfAborted();
    throw unreachable();
  }
}

async function post(method: string, request: object, signal?: AbortSignal): Promise<Response> {
  const headers = { "Content-Type": "application/json", ...authorization() };
  const body = JSON.stringify(request);
  const sent = fetch(`/lode.v1.${method}`, { method: "POST", headers, body, signal });
  const response = await overNetwork(sent, signal);
  if (response.status < 500) reachable.value = true;
  return response;
}

export async function call<T>(method: string, request: object, signal?: AbortSignal): Promise<T> {
  const response = await post(method, request, signal);
  return parse(await overNetwork(response.text(), signal), response.status) as T;
}

export async function* stream<T>(
  method: string,
  request: object,
  signal: AbortSignal,
): AsyncGenerator<T> {
  const response = await post(method, request, signal);
  if (!response.ok || response.body === null) {
    parse(await overNetwork(response.text(), signal), response.status);
    throw unreachable();
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  try {
    for (let unfinished = ""; ;) {
      const { done, value } = await overNetwork(reader.read(), signal);
      if (done) return;
      const lines = value.split("\n");
      lines[0] = unfinished + (lines[0] ?? "");
      unfinished = lines.pop() ?? "";
      for (const line of lines) if (line !== "") yield parse(line, response.status) as T;
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}

/** Sends files. Unlike fetch, XMLHttpRequest tells what share of them has gone. */
export async function upload<T>(
  method: string,
  form: FormData,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<T> {
  const request = new XMLHttpRequest();
  request.open("POST", `/lode.v1.${method}`);
  for (const [name, value] of Object.entries(authorization()))
    request.setRequestHeader(name, value);
  request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
  signal.addEventListener("abort", () => request.abort());
  const sent = new Promise((resolve, reject) => {
    request.onload = resolve;
    request.onerror = request.onabort = reject;
    request.send(form);
  });
  await overNetwork(sent, signal);
  return parse(request.responseText, request.status) as T;
}

export async function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** Repeats `attempt`, which must be safe to repeat, for as long as the server is away. */
export async function patiently<T>(attempt: () => Promise<T>, signal: AbortSignal): Promise<T> {
  for (let wait = 250; ; wait = Math.min(2 * wait, 2000)) {
    try {
      return await attempt();
    } catch (error) {
      if (!hasStatus(error, "UNAVAILABLE")) throw error;
      reachable.value = false;
      await pause(wait, signal);
    }
  }
}

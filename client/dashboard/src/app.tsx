// The frame around all pages, and which page an address shows.

import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

import { getServer } from "./api/calls";
import { needsToken, reachable, server, setToken, token } from "./api/session";
import { DatasetPage } from "./datasets/dataset_page";
import { DatasetsPage } from "./datasets/datasets_page";
import { useLoad } from "./hooks";
import { JobPage } from "./jobs/job_page";
import { JobsPage } from "./jobs/jobs_page";
import { NewJobPage } from "./jobs/new_job_page";
import { address, paths } from "./router";
import { switchTheme, theme } from "./theme";
import { TokenPage } from "./token_page";
import { IconButton } from "./ui/icons";
import { Unloaded } from "./ui/notices";

function segmentsOf(path: string): string[] {
  const segments = path.split("/").filter((segment) => segment !== "");
  try {
    return segments.map(decodeURIComponent);
  } catch {
    return segments;
  }
}

function pageAt(path: string): VNode {
  const [section = "datasets", name, ...rest] = segmentsOf(path);
  const view = rest.join("/");
  if (section === "datasets") {
    if (name === undefined) return <DatasetsPage />;
    if (view === "") return <DatasetPage key={name} name={name} />;
    if (view === "mine") return <NewJobPage key={name} name={name} />;
  } else if (section === "jobs" && view === "") {
    return name === undefined ? <JobsPage /> : <JobPage key={name} id={name} />;
  }
  return <Unloaded error={new Error("there is no page at this address")} />;
}

function TopBar({ path }: { path: string }): VNode {
  const inJobs = path.startsWith(paths.jobs);
  const signOut = () => {
    setToken("");
    location.reload();
  };
  return (
    <header class="top-bar">
      <a class="brand" href="/" title={server.value && `Lode ${server.value.version}`}>
        <img src="/icon.svg" alt="" width={26} height={26} />
        Lode
      </a>
      <nav aria-label="Sections">
        <a href={paths.datasets} aria-current={!inJobs && "page"}>
          Datasets
        </a>
        <a href={paths.jobs} aria-current={inJobs && "page"}>
          Jobs
        </a>
      </nav>
      {server.value?.read_only && <span class="badge">Read-only</span>}
      {token.value !== "" && !needsToken.value && (
        <IconButton icon="leave" label="Sign out" onClick={signOut} />
      )}
      <IconButton
        icon={theme.value === "dark" ? "sun" : "moon"}
        label={theme.value === "dark" ? "Use the light theme" : "Use the dark theme"}
        onClick={switchTheme}
      />
    </header>
  );
}

export function App(): VNode {
  const path = address.value.pathname;
  const { error } = useLoad(
    async (signal) => (server.value = await getServer(signal)),
    [reachable.value, needsToken.value],
  );

  // As after a real navigation, the keyboard goes on from the top of the new page.
  const main = useRef<HTMLElement>(null);
  const shownPath = useRef(path);
  useEffect(() => {
    if (shownPath.current !== path) main.current?.focus({ preventScroll: true });
    shownPath.current = path;
  }, [path]);

  return (
    <>
      <TopBar path={path} />
      <div role="status">
        {!reachable.value && <p class="away">The server does not answer. Reconnecting…</p>}
      </div>
      <main ref={main} tabIndex={-1}>
        {needsToken.value ? (
          <TokenPage />
        ) : server.value ? (
          pageAt(path)
        ) : (
          <Unloaded error={error} />
        )}
      </main>
    </>
  );
}

// From dropped files to a first guess at what they are. The user sees the guess, and can change it.

import type { Role } from "../api/calls";
import { spreadOf } from "./matrix";

export interface ChosenFile {
  file: File;
  /** The folder that it was dropped in, if any. */
  folder?: string;
  /** Empty to leave it out. */
  role: Role | "";
}

export type DroppedFile = Omit<ChosenFile, "role">;

async function filesOfFolder(folder: FileSystemDirectoryEntry): Promise<DroppedFile[]> {
  const reader = folder.createReader();
  const files: DroppedFile[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile, name }) => isFile && !name.startsWith("."))) {
      const file = await new Promise<File>((resolve, reject) =>
        (entry as FileSystemFileEntry).file(resolve, reject),
      );
      files.push({ file, folder: folder.name });
    }
  }
}

export async function filesOfDrop(transfer: DataTransfer): Promise<DroppedFile[]> {
  const lists = Array.from(transfer.items, async (item) => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return filesOfFolder(entry as FileSystemDirectoryEntry);
    const file = item.getAsFile();
    return file ? [{ file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

// The files of a TU Dortmund collection, which are all the graph.
const TU_FILE = /_(A|graph_indicator|(graph|node|edge)_(labels|attributes))\.txt$/;

const GRAPH_EXTENSIONS =
  "sif|graphml|gml|gexf|net|paj|dot|gv|mtx|metis|chaco|cyjs|cx2?|lg|gspan|graph|" +
  "edges|edgelist|adjlist|mitab|tab[23]|sdf?|mol|smi|ism|(cx)?smiles";

const ending = (extensions: string) => new RegExp(`\\.(${extensions})(\\.gz|\\.zip)?$`, "i");

const ROLE_BY_NAME: [RegExp, Role | ""][] = [
  [/^(readme|licen[cs]e)|\.(md|pdf|png|jpe?g)$/i, ""],
  [ending(GRAPH_EXTENSIONS), "graph"],
  [ending("gmt|gmx|gaf|gct"), "items"],
  [/gene2go|series_matrix/i, "items"],
  [/propert|outcome/i, "properties"],
  [/label/i, "labels"],
  [/attr/i, "attributes"],
  [/item|annot/i, "items"],
  [/edge|link|interact|network|graph|biogrid|^out\.|\.zip$/i, "graph"],
];

/** JSON is a graph if it has a list of nodes or the like, and else gives vertices their items. */
async function roleOfJson(file: File): Promise<Role> {
  let stream = file.stream();
  if (/\.gz$/i.test(file.name)) stream = stream.pipeThrough(new DecompressionStream("gzip"));
  const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
  const { value: start = "" } = await reader.read().catch(() => ({ value: "" }));
  reader.cancel().catch(() => undefined);
  const graph = /^\s*\[|"directed"\s*:\s*[tf]|"(nodes|links|edges|elements)"\s*:\s*(\[\s*)?\{/;
  return graph.test(start) ? "graph" : "items";
}

async function roleOf(file: File): Promise<Role | "" | undefined> {
  if (/\.json(\.gz)?$/i.test(file.name)) return roleOfJson(file);
  return ROLE_BY_NAME.find(([pattern]) => pattern.test(file.name))?.[1];
}

/** With so many columns of numbers, a table is more likely of conditions than of attributes. */
const MATRIX_COLUMNS = 8;

export function isWholeGraph(files: DroppedFile[]): boolean {
  return files.length === 1 || files.every(({ file }) => TU_FILE.test(file.name));
}

/** Adds `dropped` to `chosen`, each with a role that is still free. One of the same name is replaced. */
export async function withRoles(
  chosen: ChosenFile[],
  dropped: DroppedFile[],
): Promise<ChosenFile[]> {
  const all = chosen.map((old) => ({
    ...old,
    ...dropped.find(({ file }) => file.name === old.file.name),
  }));
  const isFree = (role: string) => all.every((other) => other.role !== role);
  const unknown: DroppedFile[] = [];
  for (const entry of dropped) {
    const { name } = entry.file;
    if (chosen.some(({ file }) => file.name === name)) continue;
    const role = await roleOf(entry.file);
    if (TU_FILE.test(name)) all.push({ ...entry, role: "graph" });
    else if (role === undefined) unknown.push(entry);
    else all.push({ ...entry, role: isFree(role) ? role : "" });
  }
  const tables = await Promise.all(
    unknown.map(async (entry) => {
      const columns = (await spreadOf(entry.file))?.columns ?? 0;
      const isMatrix = columns >= MATRIX_COLUMNS || (columns > 0 && /expr/i.test(entry.file.name));
      return { entry, columns, isMatrix };
    }),
  );
  // A matrix is the graph only if nothing else can be.
  for (const { entry, columns, isMatrix } of tables.sort(
    (a, b) => Number(a.isMatrix) - Number(b.isMatrix),
  )) {
    const likely: Role[] = isMatrix
      ? ["items", "attributes"]
      : columns > 0
        ? ["attributes"]
        : ["items", "labels"];
    all.push({ ...entry, role: isFree("graph") ? "graph" : (likely.find(isFree) ?? "") });
  }
  return all.sort((a, b) => Number(b.role === "graph") - Number(a.role === "graph"));
}

/** `wish`, with a number if another dataset has that name. */
export function freeName(wish: string, taken: string[]): string {
  let name = wish;
  for (let number = 2; taken.includes(name); ++number) name = `${wish}-${number}`;
  return name;
}

export function suggestName(files: ChosenFile[], taken: string[]): string {
  const graph = files.find(({ role }) => role === "graph");
  const stem =
    graph?.folder ?? graph?.file.name.replace(TU_FILE, "").replace(/(\.\w+)?(\.gz)?$/, "") ?? "";
  const plain = stem
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.-]+/g, "-");
  return freeName(plain.replace(/^[._-]+|-+$/g, "").slice(0, 90) || "dataset", taken);
}

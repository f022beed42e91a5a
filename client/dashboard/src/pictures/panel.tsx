// The chosen result: its picture, and all else about it.

import type { VNode } from "preact";

import { getResult } from "../api/calls";
import { pause } from "../api/http";
import type { ListedResult } from "../api/types";
import { useAction, useLoad } from "../hooks";
import type { Kind, Scene } from "../kinds/kind";
import { saveFile } from "../save_file";
import { theme } from "../theme";
import { Icon } from "../ui/icons";
import { Failure, Notice } from "../ui/notices";
import { capitalized, grouped } from "../words";
import { Canvas } from "./canvas";
import { colorOf, type Drawing } from "./drawing";
import { toPng, toSvg } from "./save";

function Legend({ drawing }: { drawing: Drawing }): VNode {
  return (
    <ul class="legend">
      {drawing.legend.map(({ text, tone }) => (
        <li>
          {tone !== undefined && <span style={{ background: colorOf(tone, theme.value) }} />}
          {text}
        </li>
      ))}
      {drawing.omission && <li class="omission">{drawing.omission}</li>}
    </ul>
  );
}

interface Props {
  kind: Kind;
  scene: Scene;
  offset: number;
  /** The table's row of it, which saves a call. */
  row?: ListedResult;
}

export function PicturePanel({ kind, scene, offset, row }: Props): VNode {
  const saving = useAction();
  const { value: picture, error } = useLoad(
    async (signal) => {
      // A held arrow key passes many rows.
      await pause(60, signal);
      const found =
        row?.offset === offset && !row.shortened
          ? row.found
          : await getResult(scene.job.id, offset, signal);
      return { offset, ...(await kind.picture(found, scene, signal)) };
    },
    [offset, JSON.stringify(scene.filter)],
  );
  if (!picture) {
    return (
      <section class="card picture vacant" aria-label="Picture">
        {error ? <Failure error={error} /> : <p class="loading">Drawing…</p>}
      </section>
    );
  }

  const { drawing, formulas, summary, caption } = picture;
  const name = `${capitalized(kind.singular)} ${grouped(picture.offset + 1)}`;
  const title = `${name} of ${scene.job.spec.dataset}: ${summary}`;
  const asSvg = () =>
    drawing
      ? toSvg({ title, caption, drawing, theme: theme.value })
      : new Blob([formulas?.[0]?.svg ?? ""], { type: "image/svg+xml" });
  const saveButton = (type: "png" | "svg") => {
    const save = async () => {
      const file = `${scene.job.spec.dataset}-${kind.name}-${scene.job.id}-${picture.offset + 1}.${type}`;
      saveFile(file, type === "png" ? await toPng(asSvg()) : asSvg());
    };
    return (
      <button
        type="button"
        class="small"
        aria-label={`Save as ${type.toUpperCase()}`}
        onClick={() => saving.run(save)}
      >
        <Icon name="download" />
        {type.toUpperCase()}
      </button>
    );
  };
  return (
    <section class="card picture" aria-label="Picture" aria-busy={picture.offset !== offset}>
      <div class="bar-of-tools">
        <h2>
          {name} <span class="muted">{summary}</span>
        </h2>
        {(drawing ?? formulas) && (
          <div class="actions">
            {saveButton("png")}
            {saveButton("svg")}
          </div>
        )}
      </div>
      <Failure error={saving.error} />
      {picture.lead && <div class="lead">{picture.lead}</div>}
      {drawing ? (
        <>
          <Canvas drawing={drawing} description={`${name}: ${summary}. ${caption}`} />
          <Legend drawing={drawing} />
        </>
      ) : formulas ? (
        <div class="formulas">
          {formulas.map(({ title, svg }) => (
            <figure>
              <img src={`data:image/svg+xml,${encodeURIComponent(svg)}`} alt={title} />
              <figcaption>{title}</figcaption>
            </figure>
          ))}
        </div>
      ) : (
        !picture.isText && (
          <Notice tone="note">This result cannot be drawn, as its dataset has been deleted.</Notice>
        )
      )}
      {picture.details && (
        <div class="details" key={picture.offset} tabIndex={0} role="group" aria-label="Details">
          {picture.details}
        </div>
      )}
    </section>
  );
}

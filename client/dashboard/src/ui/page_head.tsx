import type { ComponentChildren, VNode } from "preact";

interface Props {
  title: string;
  /** The pages above this one, as their names and paths. */
  trail?: [string, string][];
  below?: ComponentChildren;
  /** Buttons. */
  children?: ComponentChildren;
}

export function PageHead({ title, trail, below, children }: Props): VNode {
  return (
    <div class="page-head">
      <div>
        {trail && (
          <nav class="trail" aria-label="Pages above">
            {trail.map(([name, path]) => (
              <a href={path}>{name}</a>
            ))}
          </nav>
        )}
        <h1>{title}</h1>
        {below && <p class="muted">{below}</p>}
      </div>
      <div class="actions">{children}</div>
    </div>
  );
}

export function Figures({ figures }: { figures: [name: string, value: string][] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

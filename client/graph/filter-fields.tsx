import { type ReactNode, useState } from "react";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import { findSection } from "../../core/document/operations/find.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { asItems, asText } from "../../core/variant/read.ts";
import { array, type Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/button.tsx";
import { FieldHeading } from "../ui/fields.tsx";
import { FilterInput, matchesFilter } from "../ui/filter.tsx";
import { useSignal } from "../ui/use-signal.ts";
import { sectionToEdit } from "./graph-edits.ts";

interface FilterFieldsProps {
  readonly resource: SceneObject;
  readonly readOnly: boolean;
}

/** The tracks that a node's filter lets through. */
export function FilterFields({ resource, readOnly }: FilterFieldsProps): ReactNode {
  const editor = useEditor();
  const [search, setSearch] = useState("");
  const animations = useSignal(editor.graph.animations);
  const listed = pathsIn(resource.get("filters"));
  const tracks = animations.flatMap(({ clip }) => clip.tracks.map(({ path }) => path));
  const shown = [...new Set([...tracks, ...listed])].filter((path) => matchesFilter(path, search));

  function change(paths: readonly string[], action: "add" | "delete"): void {
    const { doc, id } = sectionToEdit(editor, resource);
    // From the document, which is ahead of the scene when one ticks quickly.
    const filters = pathsIn(findSection(doc, id).section.properties.get("filters"));
    for (const path of paths) filters[action](path);
    setProperty(doc, id, "filters", filters.size > 0 ? array([...filters].sort()) : undefined);
  }

  return (
    <>
      <FieldHeading>
        Filtered tracks <span className="badge">{listed.size}</span>
      </FieldHeading>
      <div className="row filter-tools">
        <FilterInput label="Search tracks" value={search} onChange={setSearch} />
        <Button disabled={readOnly} onClick={() => attempt(() => change(shown, "add"))}>
          All
        </Button>
        <Button disabled={readOnly} onClick={() => attempt(() => change(shown, "delete"))}>
          None
        </Button>
      </div>
      {shown.map((path) => (
        <label key={path} className="row soft" title={path}>
          <input
            type="checkbox"
            checked={listed.has(path)}
            disabled={readOnly}
            onChange={({ target }) =>
              attempt(() => change([path], target.checked ? "add" : "delete"))
            }
          />
          <span className="truncate filter-path">
            <bdi>{path}</bdi>
          </span>
        </label>
      ))}
      {shown.length === 0 && <p className="faint">No track of the tree’s animations matches.</p>}
    </>
  );
}

function pathsIn(filters: Variant | undefined): Set<string> {
  return new Set(asItems(filters)?.flatMap((path) => asText(path) ?? []));
}

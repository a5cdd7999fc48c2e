import { computed } from "@preact/signals-core";
import { RotateCcw, Save } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import type { AnimationTree } from "../../core/tree/animation-tree.ts";
import { StateMachineNode } from "../../core/tree/machine/state-machine.ts";
import { isCompound, isMath, type Variant } from "../../core/variant/variant.ts";
import type { Command } from "../editor/command.ts";
import { CommandButton } from "../editor/command-button.tsx";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { compareNames } from "../ui/format.ts";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { parameterAt } from "./open-graph.ts";
import { ParameterControl, type ParameterProps } from "./parameter-control.tsx";
import { saveParameters, unsavedParameters } from "./tree-edits.ts";
import { baseNodeOf } from "./tree-preview.ts";

/** A zero-width space, at which a long path wraps. */
const MAY_BREAK = "\u200b";

const save = {
  label: "Save as Initial Values",
  icon: Save,
  isEnabled: (editor) => editor.canEdit.value && unsavedParameters(editor).size > 0,
  run: saveParameters,
} satisfies Command;

const revert = {
  label: "Back to Initial Values",
  icon: RotateCcw,
  isEnabled: ({ graph }) => graph.preview.driven.value.size > 0,
  run({ graph: { preview } }) {
    preview.stop();
    preview.driven.value = new Map();
  },
} satisfies Command;

/** What a game would set, in the open level and below it. */
export function ParameterList(): ReactNode {
  const editor = useEditor();
  const { graph } = editor;
  const parameters = useDerived(() => listParameters(graph.tree.value, graph.open.value?.path));
  const variables = useSignal(useMemo(() => computed(() => listVariables(editor)), [editor]));
  const driven = useSignal(graph.preview.driven);
  return (
    <section className="graph-parameters" aria-label="Parameters">
      <div className="toolbar">
        <h3 className="grow">Parameters</h3>
        <CommandButton command={revert} />
        <CommandButton command={save} />
      </div>
      <div className="fields">
        {parameters.map((parameter) => (
          <ParameterRow key={parameter.name} label={parameter.label}>
            <ParameterControl {...parameter} />
          </ParameterRow>
        ))}
        {parameters.length === 0 && (
          <p className="faint">Conditions, blends and blend spaces put their parameters here.</p>
        )}
        {variables.length > 0 && <h4 className="field-heading row">Read by expressions</h4>}
        {variables.map(([name, initial]) => (
          <ParameterRow key={name} label={name}>
            <ValueInput
              label={name}
              value={driven.get(name) ?? initial}
              readOnly={false}
              onCommit={(value) => graph.preview.drive(name, value)}
            />
          </ParameterRow>
        ))}
      </div>
    </section>
  );
}

function ParameterRow(props: { readonly label: string; readonly children: ReactNode }): ReactNode {
  return (
    <div className="parameter-row">
      <span className="soft">{props.label.replaceAll("/", `/${MAY_BREAK}`)}</span>
      <div className="row">{props.children}</div>
    </div>
  );
}

function listParameters(tree: AnimationTree | undefined, level = ""): ParameterProps[] {
  const prefix = parameterAt(level, "");
  const parameters = [...(tree?.parameters ?? [])].flatMap(([name, { role }]) => {
    const path = name.replace(/^parameters\//, "").replace(/(^|\/)(conditions\/)?[^/]+$/, "");
    const owner = tree?.graph?.nodes.get(path)?.site.resource;
    if (role !== "input" || !owner || !name.startsWith(prefix)) return [];
    return { name, owner, label: name.slice(prefix.length) };
  });
  return parameters.sort((a, b) => compareNames(a.label, b.label));
}

/** The script variables and properties that advance expressions name, with their first values. */
function listVariables({ graph, preview }: Editor): [string, Variant][] {
  const tree = graph.tree.value;
  const names = [...(tree?.graph?.nodes.values() ?? [])]
    .flatMap((node) => (node instanceof StateMachineNode ? node.machine.transitions : []))
    .flatMap(({ rule }) => rule.expression?.source.match(/(?<![\w."'])[A-Za-z_]\w*/g) ?? []);
  if (!tree || names.length === 0) return [];
  // Only a copy that is ready to play knows its scripts.
  const base = preview.instantiate().root.findNode(baseNodeOf(tree)?.path ?? tree.path);
  return [...new Set(names)].sort(compareNames).flatMap((name): [string, Variant][] => {
    const value = base?.get(name) ?? null;
    return value !== null && (!isCompound(value) || isMath(value)) ? [[name, value]] : [];
  });
}

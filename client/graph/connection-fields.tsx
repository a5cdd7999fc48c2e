// Wires and transitions in the inspector, which is how the keyboard makes them.
import { MoveRight, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import {
  deleteGraphLinks,
  deleteTransitionInput,
  transitionInput,
} from "../../core/document/operations/edit-graph-links.ts";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { setProperty } from "../../core/document/operations/edit-sections.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { END, START } from "../../core/tree/machine/machine.ts";
import { isOnByDefault } from "../../core/tree/settings.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { useEditor } from "../editor/editor-context.ts";
import { ValueInput } from "../inspector/value-input.tsx";
import { attempt } from "../ui/attempt.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { FieldHeading, FieldRow } from "../ui/fields.tsx";
import { Select } from "../ui/form.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { TypedInput } from "../ui/typed-input.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { connect, mayEditGraph, sectionToEdit } from "./graph-edits.ts";
import { inputsOf } from "./node-kinds.ts";
import { labelOf } from "./node-settings.ts";
import type { GraphItem, OpenGraph } from "./open-graph.ts";

interface ConnectionProps {
  readonly open: OpenGraph;
  readonly item: GraphItem;
}

/** What is wired to each input of a blend tree's node. */
export function InputFields({ open, item: { name, resource } }: ConnectionProps): ReactNode {
  const editor = useEditor();
  const readOnly = useDerived(() => !mayEditGraph(editor));
  const inputs = inputsOf(resource);
  const switcher = resource?.isA("AnimationNodeTransition") ? resource : undefined;
  const sources = open.items.filter((other) => other.resource && other.name !== name);

  function wire(input: number, from: string): void {
    const { doc, id } = sectionToEdit(editor);
    if (from === "") deleteGraphLinks(doc, id, [`${name}/${input}`]);
    else connect(editor, { from, to: name, input });
  }

  function addInput(): void {
    const { doc, id } = sectionToEdit(editor, resource);
    let number = inputs.length;
    while (inputs.includes(`state_${number}`)) number++;
    setProperties(doc, id, new Map(transitionInput(inputs.length, `state_${number}`)));
  }

  return (
    <>
      {[...inputs.entries()].map(([index, input]) => (
        <div key={index} className="input-fields" data-named={switcher !== undefined}>
          {switcher && (
            <NamedInput node={name} resource={switcher} index={index} readOnly={readOnly} />
          )}
          <FieldRow label={switcher ? "Source" : `Input ${input}`}>
            <Select
              label={`Input ${input}`}
              options={[
                ["", "Nothing"],
                ...sources.map((other) => [other.name, other.name] as const),
              ]}
              value={open.links.find((link) => link.name === `${name}/${index}`)?.from ?? ""}
              disabled={readOnly}
              onChange={(from) => attempt(() => wire(index, from))}
            />
          </FieldRow>
        </div>
      ))}
      {switcher && !readOnly && (
        <Button icon={Plus} onClick={() => attempt(addInput)}>
          Add Input
        </Button>
      )}
    </>
  );
}

interface NamedInputProps {
  readonly node: string;
  readonly resource: SceneObject;
  readonly index: number;
  readonly readOnly: boolean;
}

/** One input of a Transition node. */
function NamedInput({ node, resource, index, readOnly }: NamedInputProps): ReactNode {
  const editor = useEditor();
  const group = `input_${index}`;
  const flags = {
    auto_advance: resource.getBoolean(`${group}/auto_advance`),
    break_loop_at_end: resource.getBoolean(`${group}/break_loop_at_end`),
    reset: isOnByDefault(resource, `${group}/reset`),
  };

  function change(setting: string, value: Variant): void {
    const { doc, id } = sectionToEdit(editor, resource);
    setProperty(doc, id, `${group}/${setting}`, value);
  }

  function rename(name: string): void {
    if (name === "" || /[./]/.test(name) || inputsOf(resource).includes(name)) {
      throw new InputError("An input needs a name of its own, with no . or / in it.");
    }
    change("name", name);
  }

  function remove(): void {
    const [graph, own] = [sectionToEdit(editor), sectionToEdit(editor, resource)];
    if (own.doc !== graph.doc) throw new InputError("This node is kept in a file of its own.");
    deleteTransitionInput(graph.doc, graph.id, { name: node, nodeId: own.id, input: index });
  }

  return (
    <>
      <FieldRow label={`Input ${index}`}>
        <TypedInput
          label={`Name of input ${index}`}
          text={resource.getText(`${group}/name`)}
          readOnly={readOnly}
          onCommit={rename}
        />
        <IconButton
          icon={X}
          label={`Delete input ${index}`}
          disabled={readOnly}
          onClick={() => attempt(remove)}
        />
      </FieldRow>
      {Object.entries(flags).map(([setting, value]) => (
        <FieldRow key={setting} label={labelOf(setting)}>
          <ValueInput
            label={`${labelOf(setting)} of input ${index}`}
            value={value}
            readOnly={readOnly}
            onCommit={(to) => change(setting, to)}
          />
        </FieldRow>
      ))}
    </>
  );
}

/** The transitions that leave a state. */
export function ExitFields({ open, item: { name } }: ConnectionProps): ReactNode {
  const editor = useEditor();
  const mayEdit = useDerived(() => mayEditGraph(editor));
  if (name === END) return null;
  const exits = open.links.filter(({ from }) => from === name);
  const taken = new Set([name, START, ...exits.map(({ to }) => to)]);
  const targets: MenuItem[] = open.items
    .filter((other) => !taken.has(other.name))
    .map(({ name: to }) => ({
      label: to,
      run: () => attempt(() => connect(editor, { from: name, to, input: 0 })),
    }));
  return (
    <>
      <FieldHeading>Transitions</FieldHeading>
      {exits.map((exit) => (
        <Button
          key={exit.name}
          tone="quiet"
          icon={MoveRight}
          onClick={() => editor.graph.select([exit.name])}
        >
          <span className="truncate">{exit.to}</span>
        </Button>
      ))}
      <Menu groups={() => [targets]}>
        <Button icon={Plus} disabled={!mayEdit || targets.length === 0}>
          Add Transition
        </Button>
      </Menu>
    </>
  );
}

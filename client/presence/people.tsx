import { type ReactNode, useMemo } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { Avatar } from "../ui/avatar.tsx";
import { useSignal } from "../ui/use-signal.ts";
import "./people.css";

const MOST_SHOWN = 5;

interface PeopleProps {
  /** Those who have this clip open. */
  readonly clip?: string;
  /** Those who have this node of the open scene selected. */
  readonly node?: string;
}

/** The avatars of the others who are at a clip or a node. */
export function People({ clip, node }: PeopleProps): ReactNode {
  const { peers, scene } = useEditor();
  const matching = useMemo(
    () =>
      peers.people(
        (peer) =>
          (clip === undefined || peer.clip?.identity === clip) &&
          (node === undefined || (peer.node === node && peer.file === scene.path.value)),
      ),
    [peers, scene, clip, node],
  );
  const people = useSignal(matching);
  if (people.length === 0) return null;
  return (
    <span className="people" title={people.map(({ name }) => name).join(", ")}>
      {people.slice(0, MOST_SHOWN).map((person) => (
        <Avatar key={person.id} person={person} />
      ))}
      {people.length > MOST_SHOWN && <span className="badge">+{people.length - MOST_SHOWN}</span>}
    </span>
  );
}

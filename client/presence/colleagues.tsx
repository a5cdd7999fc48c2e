import { type CSSProperties, type ReactNode, useEffect, useMemo } from "react";
import { useEditor } from "../editor/editor-context.ts";
import { Avatar, colorOf } from "../ui/avatar.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import "./people.css";

/** The others who are here. Pressing one follows them. */
export function Colleagues(): ReactNode {
  const { peers, following } = useEditor();
  const people = useSignal(useMemo(() => peers.people(() => true), [peers]));
  const followedId = useFollowed()?.id;

  function toggle(userId: string): void {
    const peer = peers.all.peek().find(({ user }) => user.id === userId);
    following.value = userId === followedId ? undefined : peer?.editorId;
  }

  return (
    <div className="colleagues">
      {people.map((person) => (
        <button
          key={person.id}
          data-tooltip={`Follow ${person.name}`}
          type="button"
          aria-label={`Follow ${person.name}`}
          aria-pressed={person.id === followedId}
          style={{ "--color": colorOf(person) } as CSSProperties}
          onClick={() => toggle(person.id)}
        >
          <Avatar person={person} />
        </button>
      ))}
    </div>
  );
}

/** Frames the workspace in the colour of the one who is followed, until one takes over. */
export function FollowFrame(): ReactNode {
  const { following } = useEditor();
  const person = useFollowed();
  const isFollowing = person !== undefined;

  useEffect(() => {
    if (!isFollowing) return undefined;
    const listening = new AbortController();
    const takeOver = (event: Event): void => {
      const isOnlyMoving = event instanceof KeyboardEvent && ["Tab", "Shift"].includes(event.key);
      const isOnAvatar = (event.target as Element).closest(".colleagues") !== null;
      const isEscape = event instanceof KeyboardEvent && event.key === "Escape";
      if (isEscape || (!isOnlyMoving && !isOnAvatar)) following.value = undefined;
    };
    for (const type of ["pointerdown", "keydown", "wheel"]) {
      window.addEventListener(type, takeOver, { signal: listening.signal, capture: true });
    }
    return () => listening.abort();
  }, [isFollowing, following]);

  if (!person) return null;
  return (
    <div className="follow-frame" style={{ "--color": colorOf(person) } as CSSProperties}>
      <span className="truncate" role="status">
        Following {person.name}. Click anywhere to stop.
      </span>
    </div>
  );
}

function useFollowed(): { id: string; name: string } | undefined {
  const { peers, following } = useEditor();
  const followed = useMemo(
    () => peers.people(({ editorId }) => editorId === following.value),
    [peers, following],
  );
  return useDerived(() => followed.value[0]);
}

import { FolderUp } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { showError } from "../ui/toasts.tsx";
import { type ReceiveFiles, readDrop } from "./pick-files.ts";
import "./drop-zone.css";

interface DropZoneProps {
  readonly prompt: string;
  readonly onDrop: ReceiveFiles;
}

/** Takes files that are dropped anywhere on the page. */
export function DropZone({ prompt, onDrop }: DropZoneProps): ReactNode {
  const [isOver, setOver] = useState(false);
  const receive = useEffectEvent(onDrop);

  useEffect(() => {
    const listening = new AbortController();
    const listen = (
      type: "dragover" | "dragleave" | "drop",
      handle: (event: DragEvent) => void,
    ): void => {
      const handleFiles = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event);
      };
      window.addEventListener(type, handleFiles, { signal: listening.signal });
    };
    listen("dragover", () => setOver(true));
    listen("dragleave", (event) => setOver(event.relatedTarget !== null));
    listen("drop", (event) => {
      setOver(false);
      readDrop(event.dataTransfer!).then(receive).catch(showError);
    });
    return () => listening.abort();
  }, []);

  return (
    isOver && (
      <div className="drop-zone">
        <FolderUp />
        {prompt}
      </div>
    )
  );
}

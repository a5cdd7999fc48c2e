import { showError } from "../ui/toasts.tsx";
import { isSkippedFolder, type PickedFile } from "./plan-upload.ts";

export type ReceiveFiles = (picked: readonly PickedFile[]) => Promise<void>;

/** Opens the browser's file chooser. */
export function chooseFiles(what: "files" | "folder", receive: ReceiveFiles): void {
  const input = document.createElement("input");
  input.type = "file";
  input.multiple = true;
  input.webkitdirectory = what === "folder";
  input.addEventListener("change", () => {
    const picked = [...(input.files ?? [])].map((file) => ({
      path: file.webkitRelativePath || file.name,
      file,
    }));
    receive(picked).catch(showError);
  });
  input.click();
}

/** Every dropped file, and every file below a dropped folder. Call it within the drop event. */
export async function readDrop(transfer: DataTransfer): Promise<PickedFile[]> {
  const reads = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    if (entry) return readEntry(entry);
    const file = item.getAsFile();
    return file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(reads)).flat();
}

async function readEntry(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: entry.fullPath.slice(1), file }];
  }
  if (isSkippedFolder(entry.name)) return [];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives a hundred entries at a time, and none at the end.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return (await Promise.all(children.map(readEntry))).flat();
    children.push(...batch);
  }
}

import { sectionsIn } from "../../core/document/diff/diff-content.ts";
import { type Pin, type PinPlace, pinLocator } from "../../core/document/locate-pin.ts";
import { readDocument } from "../../core/document/read-document.ts";
import type { Rooms } from "../sync/rooms.ts";

type DocumentPin = Pin & { readonly documentId: string };

/** Reads each document that `pins` name once, and gives a function that finds any of them. */
export async function locatePins(
  rooms: Rooms,
  pins: readonly DocumentPin[],
): Promise<(pin: DocumentPin) => PinPlace> {
  const locators = new Map<string, (pin: Pin) => PinPlace>();
  for (const documentId of new Set(pins.map((pin) => pin.documentId))) {
    const content = await rooms.use(documentId, ({ doc }) => readDocument(doc));
    locators.set(documentId, pinLocator(sectionsIn(content)));
  }
  return (pin) => locators.get(pin.documentId)!(pin);
}

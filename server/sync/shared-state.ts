// Most of a large document is packed keys, which never change. Yjs copies them several times when it
// reads or writes a state, which would hold up every room; here they are shared.
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import * as Y from "yjs";
import type { Pieces } from "../large-bytes.ts";

/** A shorter value is cheaper to copy than to keep track of. */
const SHARED_BYTES = 2048;

/** What `Y.encodeStateAsUpdate` gives, in pieces that stay true after later edits. */
export function encodeState(doc: Y.Doc, stateVector?: Uint8Array): Pieces {
  const encoder = new SharingEncoder();
  const last = Y.encodeStateAsUpdateV2(doc, stateVector, encoder);
  return [...encoder.pieces, last];
}

/** Like `Y.applyUpdate`, for bytes that nobody will change, and that `doc` may keep alive. */
export function applyState(doc: Y.Doc, state: Uint8Array): void {
  Y.applyUpdateV2(doc, state, undefined, SharingDecoder);
}

class SharingDecoder extends Y.UpdateDecoderV1 {
  override readBuf(): Uint8Array {
    const bytes = decoding.readVarUint8Array(this.restDecoder);
    return bytes.length < SHARED_BYTES ? bytes.slice() : bytes;
  }
}

class SharingEncoder extends Y.UpdateEncoderV1 {
  readonly pieces: Uint8Array[] = [];

  override writeBuf(bytes: Uint8Array): void {
    if (bytes.length < SHARED_BYTES) {
      super.writeBuf(bytes);
      return;
    }
    encoding.writeVarUint(this.restEncoder, bytes.length);
    this.pieces.push(this.toUint8Array(), bytes);
    this.restEncoder = encoding.createEncoder();
  }
}

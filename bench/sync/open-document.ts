// A process that opens one document and ends. Its work on a large one delays no other client.
import * as Y from "yjs";
import { joinInbetween } from "./contenders.ts";

const [url = "", documentId = "", token = ""] = process.argv.slice(2);
await joinInbetween(url, documentId, new Y.Doc(), token);
process.exit();

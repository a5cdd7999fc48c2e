// Hocuspocus as it comes: it stores nothing and checks no one.
import { Server } from "@hocuspocus/server";

await new Server({
  address: process.env.HOST,
  port: Number(process.env.PORT),
  quiet: true,
}).listen();

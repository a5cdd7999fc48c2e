import { Counter, Histogram } from "prom-client";

export const SAVE_SECONDS: Histogram = new Histogram({
  name: "inbetween_save_duration_seconds",
  help: "Time taken to commit a group of updates",
  buckets: [0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
  registers: [],
});

export const SAVED_UPDATES: Counter = new Counter({
  name: "inbetween_saved_updates_total",
  help: "Updates committed",
  registers: [],
});

export const FAILED_SAVES: Counter = new Counter({
  name: "inbetween_failed_saves_total",
  help: "Groups of updates that could not be committed",
  registers: [],
});

export const FORMATS = {
  png: { extension: "png", mediaType: "image/png" },
  sheet: { extension: "png", mediaType: "image/png" },
  gif: { extension: "gif", mediaType: "image/gif" },
  webp: { extension: "webp", mediaType: "image/webp" },
  mp4: { extension: "mp4", mediaType: "video/mp4" },
  webm: { extension: "webm", mediaType: "video/webm" },
} as const;

export type Format = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as Format[];

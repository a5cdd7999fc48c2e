import { type ReactNode, useState } from "react";
import { refetch } from "../api/query-client.ts";
import { Form, SelectField, TextField } from "../ui/form.tsx";
import {
  FORMAT_NAMES,
  type RenderFormat,
  type RenderSubject,
  rendersKey,
  requestRender,
} from "./renders.ts";

export interface RenderFormProps extends RenderSubject {
  readonly projectId: string;
  /** The playhead, in seconds. */
  readonly time: number;
  /** The clip's length, in seconds. */
  readonly length: number;
  /** The paths of the scene's cameras. */
  readonly cameras?: readonly string[];
}

const FORMATS = Object.entries(FORMAT_NAMES) as [RenderFormat, string][];
const VIEWS = [
  ["auto", "Automatic"],
  ["fit", "Fit the motion"],
] as const;
const BACKGROUNDS = [
  ["scene", "The scene's"],
  ["transparent", "Transparent"],
  ["#ffffff", "White"],
  ["#000000", "Black"],
] as const;
const SKELETONS = [
  ["", "Hidden"],
  ["shown", "Shown"],
] as const;
const QUALITIES = [
  ["full", "Full"],
  ["draft", "Draft"],
] as const;
const WHOLE_NUMBER = { type: "number", min: 1 };
const SECONDS = { type: "number", min: 0, step: "any" };

export function RenderForm(props: RenderFormProps): ReactNode {
  const { projectId, scene, player, animation, draftId, time, length, cameras = [] } = props;
  const [format, setFormat] = useState<RenderFormat>(animation === undefined ? "png" : "gif");

  async function submit(field: (name: string) => string): Promise<void> {
    const number = (name: string): number => Number(field(name));
    const timing =
      format === "png"
        ? { time: number("time") }
        : { fps: number("fps"), start: number("start"), end: number("end") };
    await requestRender(projectId, {
      scene,
      player,
      animation,
      draftId,
      format,
      width: number("width"),
      height: number("height"),
      ...timing,
      camera: field("camera"),
      background: field("background"),
      skeletons: field("skeletons") === "shown",
      quality: field("quality") === "draft" ? "draft" : "full",
    });
    await refetch(rendersKey(projectId));
  }

  return (
    <Form action="Render" onSubmit={submit}>
      <div className="render-fields">
        <SelectField label="Format" value={format} options={FORMATS} onChange={setFormat} />
        <TextField label="Width" name="width" defaultValue={640} {...WHOLE_NUMBER} />
        <TextField label="Height" name="height" defaultValue={360} {...WHOLE_NUMBER} />
        <SelectField label="Quality" name="quality" options={QUALITIES} />
        <SelectField
          label="Camera"
          name="camera"
          options={[...VIEWS, ...cameras.map((path) => [`./${path}`, path] as const)]}
        />
        <SelectField
          label="Background"
          name="background"
          options={BACKGROUNDS.filter(([value]) => value !== "transparent" || format !== "mp4")}
        />
        <SelectField label="Skeletons" name="skeletons" options={SKELETONS} />
        {format === "png" ? (
          <TextField label="Time (s)" name="time" defaultValue={tidy(time)} {...SECONDS} />
        ) : (
          <>
            <TextField label="Frames a second" name="fps" defaultValue={30} {...WHOLE_NUMBER} />
            <TextField label="From (s)" name="start" defaultValue={0} {...SECONDS} />
            <TextField label="To (s)" name="end" defaultValue={tidy(length) || 1} {...SECONDS} />
          </>
        )}
      </div>
    </Form>
  );
}

/** Without the noise of float32. */
function tidy(seconds: number): number {
  return Number(seconds.toFixed(4));
}

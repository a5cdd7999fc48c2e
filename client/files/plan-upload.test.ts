import { describe, expect, it } from "vitest";
import { planUpload } from "./plan-upload.ts";

const pick = (...paths) => paths.map((path) => ({ path, file: new Blob([path]) }));
const pathsOf = (plan) => plan.files.map(({ path }) => path);

describe("planUpload", () => {
  it("makes the folder that holds project.godot res://, however deep it is", () => {
    const picked = pick(
      "repo/README.md",
      "repo/game/project.godot",
      "repo/game/player/player.tscn",
    );
    const plan = planUpload(picked, ["old.tscn"]);
    expect(pathsOf(plan)).toEqual(["project.godot", "player/player.tscn"]);
    expect(plan.folderName).toBe("game");
  });

  it("takes the outer of two nested projects, and a project's content dropped without its folder", () => {
    const paths = ["addons/demo/project.godot", "project.godot", "main.tscn"];
    expect(pathsOf(planUpload(pick(...paths), []))).toEqual(paths);
  });

  it("refuses two projects side by side, and names both", () => {
    expect(() => planUpload(pick("all/a/project.godot", "all/b/project.godot"), [])).toThrow(
      "all/a/ and all/b/ are both Godot projects",
    );
  });

  it("skips caches and version control, but not what is only named like them", () => {
    const plan = planUpload(
      pick(
        "g/project.godot",
        "g/.godot/imported/a.ctex",
        "g/.git/HEAD",
        "g/art/.DS_Store",
        "g/art/._robot.png",
        "g/art/robot.png.import",
        "g/.gitignore",
      ),
      [],
    );
    expect(pathsOf(plan)).toEqual(["project.godot", "art/robot.png.import", ".gitignore"]);
  });

  it("refuses a pick with nothing left in it", () => {
    expect(() => planUpload(pick("g/.godot/cache"), [])).toThrow("no files to upload");
  });

  it("makes any folder res:// in an empty project, and a subfolder in one that has files", () => {
    const picked = pick("enemy/enemy.tscn", "enemy/enemy.png");
    expect(pathsOf(planUpload(picked, []))).toEqual(["enemy.tscn", "enemy.png"]);
    expect(pathsOf(planUpload(picked, ["main.tscn"]))).toEqual([
      "enemy/enemy.tscn",
      "enemy/enemy.png",
    ]);
  });

  it("puts a file back where the project has it, unless that is ambiguous", () => {
    const existing = ["actors/player/player.tscn", "a/icon.png", "b/icon.png"];
    expect(pathsOf(planUpload(pick("player.tscn"), existing))).toEqual([
      "actors/player/player.tscn",
    ]);
    expect(pathsOf(planUpload(pick("player/player.tscn", "player/new.png"), existing))).toEqual([
      "actors/player/player.tscn",
      "actors/player/new.png",
    ]);
    expect(pathsOf(planUpload(pick("icon.png"), existing))).toEqual(["icon.png"]);
  });
});

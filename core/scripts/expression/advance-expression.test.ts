import { describe, expect, it } from "vitest";
import { nodeAt, sceneOf } from "../../../tests/support/playback.ts";
import { InputError } from "../../variant/input-error.ts";
import { math } from "../../variant/variant.ts";
import { compileAdvanceExpression } from "./advance-expression.ts";

const scene = sceneOf({ Actor: "Node2D", Player: "AnimationPlayer" });
const actor = nodeAt(scene, "Actor");
actor.set("position", math("Vector2", [3, 4]));
actor.set("weapon", "HEAVY");
actor.set("count", 7n);
actor.set("player", nodeAt(scene, "Player").asValue);

const holds = (source) => compileAdvanceExpression(source)(actor);

describe("advance expressions", () => {
  it.each([
    "position.length() == 5 and visible",
    "self.position.x + position[1] == 7",
    "count / 2 == 3 && count / 2.0 == 3.5 && count % 4 == 3",
    'weapon in ["HEAVY", "LIGHT"] and weapon.begins_with("H")',
    "position != Vector2.ZERO and position == Vector2(3, 4)",
    "abs(-PI) > 3 and max(count, 9) == 9",
    "!player.is_playing() and get_parent().name == 'Root'",
    '  {"a": 1}["a"]\n  == 1',
  ])("finds %j true, and its negation false", (source) => {
    expect([holds(source), holds(`not (${source})`)]).toEqual([true, false]);
  });

  it.each([
    ["visible or nothing", 'no "nothing"'],
    ["count / 0", "zero"],
    ["count >", "expected"],
    ["count = 1", "expected"],
    ["queue_free()", "queue_free()"],
    ["player.play('walk')", "play()"],
    ["randf() < 2", "randf()"],
    ["'x'.repeat(999999999)", "repeat()"],
    ["[].resize(999999999)", "resize()"],
    ["'%999999999d' % 1", "format string"],
    ["constructor.constructor('return 1')", 'no "constructor"'],
    ["(".repeat(200), "nested"],
  ])("refuses %j", (source, cause) => {
    expect(() => holds(source)).toThrow(InputError);
    expect(() => holds(source)).toThrow(cause);
  });
});

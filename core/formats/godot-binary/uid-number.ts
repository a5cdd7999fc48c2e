// A uid's text is its number in base 34. Godot's alphabet lacks "z" and "9".
const DIGITS = "abcdefghijklmnopqrstuvwxy012345678";
const BASE = BigInt(DIGITS.length);
const PREFIX = "uid://";
const NO_UID = -1n;

export function uidFromNumber(number: bigint): string | undefined {
  if (number <= 0n) return undefined;
  let text = "";
  for (let rest = number; rest > 0n; rest /= BASE) text = DIGITS[Number(rest % BASE)] + text;
  return PREFIX + text;
}

export function uidToNumber(uid: string | undefined): bigint {
  if (uid === undefined || !/^uid:\/\/[a-y0-8]{1,13}$/.test(uid)) return NO_UID;
  const digits = [...uid.slice(PREFIX.length)].map((digit) => BigInt(DIGITS.indexOf(digit)));
  return BigInt.asUintN(
    63,
    digits.reduce((number, digit) => number * BASE + digit),
  );
}

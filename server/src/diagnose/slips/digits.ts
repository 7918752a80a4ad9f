import { KINDS } from "../../network/kinds";
import type { Hedge, Slip, TypedValue } from "./slip";

export interface Mistyping {
  readonly text: string;
  readonly cause: string;
  what(hedge: Hedge): string;
  readonly chance: number;
}

/** Of all the errors in a number. */
const SHARES = { swapped: 0.2, changed: 0.25, sign: 0.1 };

const put = (text: string, at: number, digit: string) => text.slice(0, at) + digit + text.slice(at + 1);

/** What a number may have been before two neighbouring digits were swapped, one was miscopied, or its sign was lost. */
export function mistypings(typed: string, signed: boolean): Mistyping[] {
  // A lost leading digit is a wrong digit too: 5° for 105°.
  const padded = typed.replace(/\d/, "0$&");
  const tidy = (text: string) => (/^\D*0\d/.test(typed) ? text : text.replace(/^(\D*)0+(?=\d)/, "$1"));
  const places = [...padded.matchAll(/\d/g)].map(({ index }) => index);
  const swapped = places.slice(1).map((at, k) => put(put(padded, at, padded[places[k]]), places[k], padded[at]));
  const changed = places.flatMap((at) => [..."0123456789"].map((digit) => put(padded, at, digit)));
  const all = (texts: string[], cause: string, what: Mistyping["what"], share: number) => {
    const others = texts.filter((text) => text !== padded).map((text) => tidy(text.replace(/^(\D*)0(?=\d)/, "$1")));
    return others.map((text) => ({ text, cause, what, chance: share / others.length }));
  };
  const flipped = /^[-−–]/.test(typed) ? typed.slice(1) : `-${typed.replace(/^\+/, "")}`;
  return [
    ...all(swapped, "swapped-digits", ({ probably }) => `Two digits are ${probably} swapped`, SHARES.swapped),
    ...all(changed, "wrong-digit", ({ probably }) => `One digit is ${probably} wrong`, SHARES.changed),
    ...(signed
      ? [
          {
            text: flipped,
            cause: "wrong-sign",
            what: ({ probably }: Hedge) => `The sign is ${probably} wrong`,
            chance: SHARES.sign,
          },
        ]
      : []),
  ];
}

export function digits(value: TypedValue): Slip[] {
  const { kind, notation } = value.observation;
  // An angle above the horizon has a sign, as all that is linear has.
  const signed = KINDS[kind].linear || (KINDS[kind].zenith && KINDS[kind].zero(notation) !== 0);
  return mistypings(value.field.text, signed).flatMap(({ text, cause, what, chance }) =>
    value.slip(text, cause, what, chance),
  );
}

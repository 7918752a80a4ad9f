import proj4 from "proj4";
import type { GeoidModel, GridDefinition, Projection, Unusable } from "./contract";

export function gridByCode(code: number): GridDefinition | Unusable {
  return { unusable: `EPSG:${code} is not known.` };
}

export function gridFromText(text: string): GridDefinition | Unusable {
  try {
    proj4.Proj(text);
    return { name: text, text };
  } catch {
    return { unusable: "This is not a map projection that proj4 knows." };
  }
}

export function projectionOf({ text }: GridDefinition): Projection {
  type Raw = (point: { x: number; y: number }) => { x: number; y: number } | null;
  const raw = proj4.Proj(text) as unknown as { a: number; es: number; forward: Raw; inverse: Raw };
  return {
    a: raw.a,
    es: raw.es,
    forward(y, x) {
      const point = raw.forward({ x, y });
      return [point?.x ?? NaN, point?.y ?? NaN];
    },
    inverse(x, y) {
      const point = raw.inverse({ x, y });
      return [point?.y ?? NaN, point?.x ?? NaN];
    },
  };
}

export function geoidOf(bytes: Uint8Array): GeoidModel | Unusable {
  return { unusable: `These ${bytes.length} bytes are no geoid.` };
}

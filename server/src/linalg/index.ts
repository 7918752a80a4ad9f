import { denseSystem } from "./dense";
import type { DesignPattern, NormalSystem } from "./system";

export * from "./system";

export function normalSystem(pattern: DesignPattern): NormalSystem {
  return denseSystem(pattern);
}

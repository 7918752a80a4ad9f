import type { GridDefinition } from "../geodesy/contract";

export const utmZoneAt = (degreesEast: number): number => (Math.floor((degreesEast + 180) / 6) % 60) + 1;

/** On WGS 84. It has no area of use, since many countries carry one zone far beyond its six degrees. */
export const utmGrid = (zone: number, south: boolean): GridDefinition => ({
  name: `UTM zone ${zone}${south ? "S" : "N"}`,
  text: `+proj=utm +zone=${zone}${south ? " +south" : ""} +ellps=WGS84`,
});

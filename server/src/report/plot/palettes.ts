import type { Palette } from "./pen";

export const LIGHT: Palette = {
  paper: "#ffffff",
  text: "#1f2328",
  faint: "#6a737d",
  passed: "#4c9a7a",
  unchecked: "#a06a00",
  failed: "#d1242f",
  planned: "#7d55c7",
  ellipse: "#0b62c4",
  danger: "#b3407f",
  highlight: "#f5a300",
};

export const DARK: Palette = {
  paper: "#1f1f1f",
  text: "#e2e4e8",
  faint: "#9aa0a8",
  passed: "#4fa382",
  unchecked: "#d9a53a",
  failed: "#ff6b6b",
  planned: "#b595f5",
  ellipse: "#63b0ff",
  danger: "#ee8ac0",
  highlight: "#ffd23f",
};

export const CONTRAST_DARK: Palette = {
  paper: "#000000",
  text: "#ffffff",
  faint: "#e0e0e0",
  passed: "#5df2a8",
  unchecked: "#ffe14d",
  failed: "#ff8080",
  planned: "#d9bfff",
  ellipse: "#6fdcff",
  danger: "#ffa6e3",
  highlight: "#f38518",
};

export const CONTRAST_LIGHT: Palette = {
  paper: "#ffffff",
  text: "#000000",
  faint: "#292929",
  passed: "#005a32",
  unchecked: "#6b4500",
  failed: "#b5000f",
  planned: "#4b1fa3",
  ellipse: "#003f9e",
  danger: "#85004f",
  highlight: "#f38518",
};

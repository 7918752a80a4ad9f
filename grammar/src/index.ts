export { isSexagesimal, readAngle } from "./angles";
export { normalName, quoteName, quoteText, unquote } from "./names";
export * from "./numbers";
export { parseLine } from "./parse";
export { respellAmount } from "./respell";
export { editDistance, nearWords } from "./spelling";
export * from "./statements";
export * from "./tree";
export * from "./units";

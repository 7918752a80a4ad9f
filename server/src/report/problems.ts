import type { Diagnostic } from "../network/diagnostic";
import { printable } from "./printable";

/** `file:line:column: severity: message`, as compilers print it and editors follow it. */
export function problemLine(files: readonly string[], { span, severity, message }: Diagnostic): string {
  return printable(`${files[span.file] ?? files[0]}:${span.line}:${span.start + 1}: ${severity}: ${message}`);
}

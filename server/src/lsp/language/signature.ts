import type { ParameterInformation, Position, SignatureHelp } from "vscode-languageserver";
import { slotOf, STATEMENTS, type OptionKey } from "../../../../grammar/src";
import { capital } from "../../network/figures";
import { caretAt } from "./caret";
import type { Source } from "./source";

/** The statement's usage with its options, and which part the cursor is in. */
export function signatureHelp(source: Source, position: Position): SignatureHelp | null {
  const caret = caretAt(source, position);
  const keyword = caret?.before.keyword;
  if (!caret || !keyword) return null;
  const form = STATEMENTS[keyword];
  const spelt = (key: OptionKey) => `${key} ${slotOf(form, key).label}`.trimEnd();
  const further = form.options.filter((key) => !form.usage.includes(spelt(key)));
  const label = [form.usage, ...further.map((key) => `[${spelt(key)}]`)].join(" ");

  const placed = [...form.words, ...form.names, ...form.values];
  const labelled = form.options.map((key) => ({ label: spelt(key), what: slotOf(form, key).what }));
  const parameters = [...placed, ...labelled].map(({ label: part, what }): ParameterInformation => {
    const start =
      keyword.length + label.slice(keyword.length).search(new RegExp(`\\b${part.replace(/[[\]]/g, "\\$&")}(?!\\w)`));
    return { label: [start, start + part.length], documentation: `${capital(what)}.` };
  });

  const option = caret.before.options.at(-1);
  const inOption =
    option && (caret.awaiting !== undefined || option.values.length < (slotOf(form, option.key).most ?? 1));
  let active = form.repeats || keyword === "title" ? Math.min(caret.count, placed.length - 1) : caret.count;
  if (inOption) active = placed.length + form.options.indexOf(option.key);
  else if (option || active >= placed.length) active = parameters.length;
  return {
    signatures: [{ label, documentation: form.summary, parameters }],
    activeSignature: 0,
    activeParameter: active,
  };
}

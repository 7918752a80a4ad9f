import { createToken, Lexer, type TokenType } from "chevrotain";
import { QUOTED } from "./names";
import { KEYWORDS, OPTIONS } from "./statements";
import { MINUS, SUFFIX_PATTERN } from "./units";

/** No word is reserved: every token but a comment is also a `Word`, and so may be a point's name. */
export function createTokens() {
  const Word = createToken({ name: "Word", pattern: Lexer.NA });
  const Key = createToken({ name: "Key", pattern: Lexer.NA });
  const Head = createToken({ name: "Head", pattern: Lexer.NA });
  const word = (name: string, pattern: string, ...categories: TokenType[]): TokenType =>
    createToken({ name, pattern: new RegExp(`(?:${pattern})(?![^\\s#])`, "i"), categories: [Word, ...categories] });

  const alsoOptions = KEYWORDS.filter((keyword) => Object.hasOwn(OPTIONS, keyword));
  const ownRules = ["title", "datum", ...alsoOptions];
  const lexed = {
    Space: createToken({ name: "Space", pattern: /[\s\u200b\u200e\u200f\u202a-\u202e\u2060]+/, group: Lexer.SKIPPED }),
    Comment: createToken({ name: "Comment", pattern: /#[^]*/, group: "comment" }),
    Quoted: word("Quoted", QUOTED),
    // The first alternative parts `2mm+2ppm`.
    Figure: createToken({
      name: "Figure",
      pattern: new RegExp(
        `[\\d.,]+(?:[mc]?m|ft)(?=\\+[\\d.,]+\\s*ppm)|(?:${MINUS}|[+±])?[.,]?\\d[^\\s#]*|\\?(?![^\\s#])`,
        "i",
      ),
      categories: [Word],
    }),
    Ignore: word("Ignore", "ignore"),
    Title: word("Title", "title"),
    Datum: word("Datum", "datum"),
    KeywordOrKey: word("KeywordOrKey", alsoOptions.join("|"), Head, Key),
    Keyword: word("Keyword", KEYWORDS.filter((keyword) => !ownRules.includes(keyword)).join("|"), Head),
    OptionKey: word("OptionKey", Object.keys(OPTIONS).join("|"), Key),
    Scope: word("Scope", "plane:|height:"),
    Unit: word("Unit", SUFFIX_PATTERN),
    Plus: word("Plus", "\\+"),
    Other: createToken({ name: "Other", pattern: /[^\s#]+/, categories: [Word] }),
  };
  const all = [...Object.values(lexed), Word, Key, Head];
  return { ...lexed, Word, Key, Head, all };
}

export type Tokens = ReturnType<typeof createTokens>;

import { Unreadable } from "../value";

interface Word {
  readonly text: string;
  readonly quoted: boolean;
}

const WORD = /"([^"]*)"?|!(.*)|[^\s"!]+/g;

/** One line of a field book: words, of which a quoted one may hold spaces, and a comment after `!`. */
export class FbkCommand {
  readonly comment: string = "";
  private readonly words: Word[] = [];
  private at = 0;

  constructor(readonly text: string) {
    for (const [whole, quoted, comment] of text.matchAll(WORD))
      if (whole.startsWith("!")) this.comment = comment.trim();
      else this.words.push(whole.startsWith('"') ? { text: quoted, quoted: true } : { text: whole, quoted: false });
  }

  /** The next word in capitals, or "" at the end. */
  keyword(): string {
    return this.words.at(this.at++)?.text.toUpperCase() ?? "";
  }

  /** Takes the next word if it is one of these. */
  takes<Choice extends string>(...choices: Choice[]): Choice | undefined {
    const word = this.words.at(this.at);
    const choice = choices.find((each) => word?.quoted === false && word.text.toUpperCase() === each);
    if (choice) this.at++;
    return choice;
  }

  name(): string {
    return this.words.at(this.at++)?.text.trim() ?? "";
  }

  /** A value that must be there, though it may be NULL. */
  value(): string | undefined {
    const word = this.words.at(this.at++);
    if (!word || word.quoted) throw new Unreadable("it lacks a point's name or one of its values");
    return /^<?null>?$/i.test(word.text) ? undefined : word.text;
  }

  /** A value that may be left out. A description that starts as a number does must be in quotes. */
  optionalValue(): string | undefined {
    const word = this.words.at(this.at);
    return word && !word.quoted && /^(?:[-+]?[.,]?\d|<?null>?$)/i.test(word.text) ? this.value() : undefined;
  }

  /** All that is left, such as a description. */
  rest(): string {
    const words = this.words.splice(this.at).map(({ text }) => text);
    return words.join(" ").trim();
  }
}

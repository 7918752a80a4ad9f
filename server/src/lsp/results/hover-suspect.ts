import type { Analysis } from "../../analysis";
import { probabilityText } from "../../diagnose/suspect";
import type { Card } from "./card";

/** The evidence and the rivals of the suspects that stand at this place. */
export const suspectCards = ({ suspects }: Analysis, file: number, line: number, character: number): Card[] =>
  suspects
    .filter(({ span }) => span.file === file && span.line === line && span.start <= character && character <= span.end)
    .map(({ likely, probability, headline, remarks }) => ({
      title: `${likely ? "Suspect" : "Not ruled out"}: ${probabilityText(probability)}`,
      lines: [headline, ...remarks.map(({ message }) => message)],
    }));

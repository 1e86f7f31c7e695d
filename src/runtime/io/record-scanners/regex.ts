/** An RS that is a regex: each match that is not empty separates records. */
import { Match, type Regex } from "../../../regex/regex.ts";
import { tuning } from "../../tuning.ts";
import { LOOK_BEHIND, type InputBuffer } from "../input-buffer.ts";
import type { RecordScanner } from "./scanner.ts";

const UNFINISHED_CHARACTER = /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/;

export class RegexScanner implements RecordScanner {
  private readonly match = new Match();
  /** The text that is searched, where it starts in the buffer, and the fill that it is from. */
  private text = "";
  private textAt = 0;
  private fill = -1;
  /** A long match is undecided, and is not tried again until the record has this many bytes. */
  private retryLength = 0;

  constructor(
    private readonly input: InputBuffer,
    private readonly regex: Regex,
  ) {}

  scan(): boolean {
    const { input, match } = this;
    const { buffer, searched } = input;
    if (!input.ended && buffer.length - input.position < this.retryLength) return false;
    this.retryLength = 0;
    const isFound = searched > 0 && this.regex.searchPrefixIn(buffer, searched, buffer.length, match);
    return isFound ? input.deliver(match.start, match.end) : this.scanPlainly();
  }

  private scanPlainly(): boolean {
    const { input, regex, match } = this;
    const { buffer, ended } = input;
    if (this.fill !== input.fills) this.takeText();
    const { text, textAt } = this;
    for (let from = input.searched - textAt; from < text.length; from = regex.after(text, match.start)) {
      if (ended ? regex.search(text, from, match) : regex.searchPrefix(text, from, match)) {
        if (match.end > match.start) return input.deliver(textAt + match.start, textAt + match.end);
        continue;
      }
      if (ended) break;
      input.searched = textAt + match.undecided;
      if (buffer.length - input.searched > tuning.longMatch) this.retryLength = 2 * (buffer.length - input.position);
      break;
    }
    return false;
  }

  private takeText(): void {
    const { buffer, searched, ended, fills } = this.input;
    this.fill = fills;
    this.textAt = Math.max(0, searched - LOOK_BEHIND);
    this.text = buffer.string(this.textAt, buffer.length);
    // A character of which only the first bytes have come must not be taken for invalid ones.
    const unfinished = this.regex.utf8 && !ended ? UNFINISHED_CHARACTER.exec(this.text.slice(-3)) : null;
    if (unfinished) this.text = this.text.slice(0, -unfinished[0].length);
  }
}

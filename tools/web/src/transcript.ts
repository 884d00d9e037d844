// What has been said on the debugger's command line. It keeps only the last part, since a program
// may type without end while a command runs it.
import type { Reply } from "./protocol";

const mostExchanges = 200;
/** In characters, for the replies to one command together. */
const longestAnswer = 200_000;

export interface Exchange {
  /** Null for a stop that a button's move has come to. */
  command: string | null;
  replies: Reply[];
}

export class Transcript {
  exchanges: Exchange[] = [];
  /** Grows with each change, so that a view can tell when to draw. */
  revision = 0;
  private isOpen = false;

  /** Gives the list that will receive the command's replies. */
  begin(command: string | null): Reply[] {
    const replies: Reply[] = [];
    this.exchanges = [...this.exchanges.slice(1 - mostExchanges), { command, replies }];
    this.isOpen = true;
    this.revision++;
    return replies;
  }

  /** What is said after this is no reply to the last command. */
  close(): void {
    this.isOpen = false;
  }

  /** Adds to the last exchange. */
  add(news: Reply[]): void {
    if (news.length === 0) return;
    const replies = (this.isOpen ? this.exchanges.at(-1)?.replies : null) ?? this.begin(null);
    for (const reply of news) {
      const last = replies.at(-1);
      if (last?.kind === reply.kind) last.text += reply.text;
      else replies.push(reply);
    }
    keepEnd(replies);
    this.revision++;
  }
}

function keepEnd(replies: Reply[]): void {
  let excess = replies.reduce((sum, { text }) => sum + text.length, 0) - longestAnswer;
  for (let first = replies[0]; first && excess > 0; first = replies[0]) {
    const { length } = first.text;
    if (length <= excess) replies.shift();
    else first.text = first.text.slice(excess);
    excess -= length;
  }
}

/**
 * Shadow memory: what the audit knows of each variable and element beside its value. An element has a cell only while
 * there is something to know, and the cell goes with the element, so this grows only as the program's own data does.
 */
import type { Binding } from "../../analysis/program.ts";
import type { AwkArray } from "../../runtime/arrays/array.ts";
import type { Value } from "../../runtime/values/value.ts";
import type { Access, Loop, OrderMark, Round } from "./marks.ts";
import { NO_SHADOWS, type Shadow } from "./shadows.ts";

export class Cell implements Access {
  /** The value that the rest is about. If the run has another, something unobserved has assigned it, such as asort(). */
  value: Value = undefined;
  shadows = NO_SHADOWS;
  /** The count of writes to any cell, as it was after the latest to this one. */
  writtenAt = 0;
  /** For an element: the shadows of the subscript that it was assigned under. They show once it is looked for. */
  subscriptShadows = NO_SHADOWS;
  /** For the counter of a loop over characters: how many more bytes the one that it is at has. */
  skipped: Shadow | undefined = undefined;
  mark: OrderMark | undefined = undefined;
  round: Round | undefined = undefined;
  contestedIn: Loop | undefined = undefined;
  summedIn: Loop | undefined = undefined;
}

export class Memory {
  writes = 0;
  /** The cells of the parameters of the function being run. */
  locals: Cell[] = [];
  /** How many of those its caller has passed. */
  argumentCount = 0;
  private readonly globals: Cell[] = [];
  private readonly elements = new WeakMap<AwkArray, Map<string, Cell>>();

  variable({ owner, index }: Binding): Cell {
    return ((owner ? this.locals : this.globals)[index] ??= new Cell());
  }

  elementIfAny(array: AwkArray, subscript: string): Cell | undefined {
    return this.elements.get(array)?.get(subscript);
  }

  element(array: AwkArray, subscript: string): Cell {
    let cells = this.elements.get(array);
    if (!cells) this.elements.set(array, (cells = new Map()));
    let cell = cells.get(subscript);
    if (!cell) cells.set(subscript, (cell = new Cell()));
    return cell;
  }

  /** Without a subscript, all elements. */
  forget(array: AwkArray, subscript?: string): void {
    if (subscript === undefined) this.elements.delete(array);
    else this.elements.get(array)?.delete(subscript);
  }
}

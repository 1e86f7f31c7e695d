/** gawk's functions for translated messages, as they act where there is no catalogue. */
import { quote, RuntimeError } from "../errors.ts";

const DEFAULT_DIRECTORY = "/usr/share/locale";

export function checkCategory(name: string, category: string | undefined): void {
  if (category !== undefined && !/^LC_(?:ALL|COLLATE|CTYPE|MESSAGES|MONETARY|NUMERIC|TIME)$/.test(category))
    throw new RuntimeError(`${name}() takes a locale category, such as "LC_MESSAGES", not ${quote(category)}`);
}

export class TextDomains {
  private readonly directories = new Map<string, string>();

  /** Returns the directory of the domain. An empty one leaves it as it is. */
  bind(directory: string, domain: string): string {
    if (directory !== "") this.directories.set(domain, directory);
    return this.directories.get(domain) ?? DEFAULT_DIRECTORY;
  }
}

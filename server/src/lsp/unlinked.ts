/** VS Code makes a link of `[text](target)` in a notification, even to a command, and has no way to escape it. */
export const unlinked = (text: string): string => text.replaceAll("](", "] (");

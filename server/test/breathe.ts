import { setImmediate } from "node:timers/promises";
import { afterEach } from "vitest";

// Vitest fails a run whose worker leaves its messages unread for a minute, as a long file of synchronous tests does.
afterEach(() => setImmediate());

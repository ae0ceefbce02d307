export type LogFields = Record<string, unknown>;

/** Where a long-lived process says what it does. Fields never hold a key, a password or a user's figures. */
export interface Log {
  info(fields: LogFields, message: string): void;
  warn(fields: LogFields, message: string): void;
  error(fields: LogFields, message: string): void;
}

const ignore = (): void => undefined;

export const NO_LOG: Log = { info: ignore, warn: ignore, error: ignore };

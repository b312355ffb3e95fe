export interface SecretOptions {
  /** Includes what is typed in obscured fields. */
  secrets?: boolean;
}

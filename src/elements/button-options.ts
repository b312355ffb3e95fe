/** For a button that is a piece of another component. */
export interface ButtonOptions {
  label: string;
  onPress(): void;
  variant?: 'default' | 'primary' | 'borderless';
  /** Its action is under way. */
  pending?: boolean;
  /** For the stock button: its part, and classes in place of the theme's. */
  part?: string;
  className?: string;
}

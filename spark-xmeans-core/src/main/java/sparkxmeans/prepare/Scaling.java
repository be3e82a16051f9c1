package sparkxmeans.prepare;

/** The options of the param {@code scaling}. */
public enum Scaling {
  AUTO,
  STANDARD,
  NONE
}

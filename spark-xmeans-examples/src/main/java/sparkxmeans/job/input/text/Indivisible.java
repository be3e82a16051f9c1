package sparkxmeans.job.input.text;

/** A file's pieces might not give the rows of the whole file, so it must be read whole. */
public final class Indivisible extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public Indivisible(String reason) {
    super("the file cannot be read in pieces, as " + reason);
  }
}

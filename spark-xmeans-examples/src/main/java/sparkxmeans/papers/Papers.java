package sparkxmeans.papers;

/** The command behind {@code bin/papers}. */
public final class Papers {
  private static final int RUNS = 1000;

  private Papers() {}

  public static void main(String[] args) {
    IshiokaTables.print(System.out, RUNS);
  }
}

package sparkxmeans.benchmark;

import sparkxmeans.XMeans;

/** A kind of generated data set. Equal seeds give equal rows. */
interface Generator {
  /** The name in the benchmark's output, with the numbers of rows and columns. */
  String title();

  LabelledRows draw(long seed);

  /** The params to fit the rows with. */
  default XMeans estimator() {
    return new XMeans();
  }
}

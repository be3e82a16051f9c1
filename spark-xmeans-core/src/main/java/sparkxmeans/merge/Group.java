package sparkxmeans.merge;

import java.util.Arrays;
import java.util.stream.IntStream;
import sparkxmeans.stats.GaussianComponent;
import sparkxmeans.stats.Moments;

/** One component, or the union of two groups. Groups are compared by identity. */
public final class Group {
  public final int[] components;

  /** The moments of the components' Gaussians, whose weights are shares of all rows. */
  public final Moments moments;

  /** Both null for one component. */
  public final Group left;

  public final Group right;

  Group(int index, GaussianComponent component) {
    this.components = new int[] {index};
    this.moments = component.moments();
    this.left = null;
    this.right = null;
  }

  Group(Group left, Group right) {
    this.components =
        IntStream.concat(Arrays.stream(left.components), Arrays.stream(right.components)).toArray();
    this.moments = left.moments.plus(right.moments);
    this.left = left;
    this.right = right;
  }
}

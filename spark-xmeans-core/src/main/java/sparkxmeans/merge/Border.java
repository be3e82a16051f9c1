package sparkxmeans.merge;

/** Two groups whose valley is measured. */
record Border(Group one, Group other) {
  /** The border between the two groups that were merged into this one. */
  static Border within(Group union) {
    return new Border(union.left, union.right);
  }
}

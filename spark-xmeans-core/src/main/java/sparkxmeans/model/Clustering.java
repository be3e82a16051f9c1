package sparkxmeans.model;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import sparkxmeans.data.Block;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.prepare.Preparation.Treatment;
import sparkxmeans.store.Archive;

/**
 * The result of a search: the labelling rule, the cluster statistics and the history.
 *
 * @param iterations how many rounds of reassigning rows it took
 * @param tree the other levels; null under {@code ishioka} and {@code isodata}, and in models of
 *     format 1
 */
public record Clustering(
    Labeller labeller,
    ClusterTable table,
    History history,
    List<String> warnings,
    int iterations,
    ClusterTree tree)
    implements Partition {

  /** This clustering with its clusters numbered by falling weight. */
  public Clustering numberedBySize() {
    return renumbered(table.numbersBySize());
  }

  @Override
  public Clustering renumbered(int[] numbers) {
    return new Clustering(
        labeller.renumbered(numbers),
        table.renumbered(numbers),
        history.renumbered(numbers),
        List.copyOf(warnings),
        iterations,
        tree);
  }

  @Override
  public List<Treatment> treatments() {
    return labeller instanceof NestedLabeller nested ? nested.treatments() : table.untreated();
  }

  /** The pieces that covered the rows; empty under the methods that make none. */
  public Optional<Settings.Cover> cover() {
    return labeller instanceof NestedLabeller
        ? Optional.of(
            labeller instanceof CentreLabeller ? Settings.Cover.CELLS : Settings.Cover.MIXTURE)
        : Optional.empty();
  }

  @Override
  public Structure structure() {
    return tree == null
        ? Structure.ofGaussians(table, labeller.outlierCluster())
        : tree.structure();
  }

  @Override
  public RowScore outlierScore() {
    if (labeller instanceof NestedLabeller nested) {
      return () -> nested.newWorker()::outlierScore;
    }
    Membership membership = Membership.of(this);
    return () -> membership.newWorker()::distance;
  }

  @Override
  public void forEachPiece(PieceVisitor visitor) {
    ClusterTable pieces = tree == null ? table : tree.leaves();
    int[] clusters =
        tree == null
            ? IntStream.range(0, table.size()).toArray()
            : tree.clusterOfLeaf((NestedLabeller) labeller);
    for (int i = 0; i < clusters.length; i++) {
      visitor.visit(clusters[i], pieces.weight(i), pieces.centre(i));
    }
  }

  @Override
  public Optional<Nesting> nesting() {
    return Optional.ofNullable(tree);
  }

  @Override
  public Clustering atLevel(int k) {
    return tree.cut(k, Reason.WITH_K, (NestedLabeller) labeller, warnings, iterations);
  }

  @Override
  public NestedLabeller leafLabeller() {
    return tree.leafLabeller((NestedLabeller) labeller);
  }

  /** The silhouettes in the prepared coordinates, without the outliers. */
  @Override
  public double[] separations(Block sample, int levels) {
    return tree.silhouettes((NestedLabeller) labeller, sample, levels);
  }

  /** Those of {@link ScoredRows} for a mixture. Cells have too many columns to whiten. */
  @Override
  public double[] scores(Block sample, int levels) {
    if (!(labeller instanceof MixtureLabeller mixture)) {
      return new double[0];
    }
    ScoredRows rows = ScoredRows.of(mixture, sample);
    IntFunction<int[]> labels = rows.levels(tree, mixture);
    return IntStream.rangeClosed(1, levels)
        .parallel()
        .mapToDouble(k -> rows.of(labels.apply(k)).value())
        .toArray();
  }

  @Override
  public void save(Archive archive) {
    labeller.save(archive.section("labeller"));
    // A tree's leaves add up to the table.
    if (tree == null) {
      table.save(archive.section("table"));
    } else {
      tree.save(archive.section("tree"));
    }
    history.save(archive.section("history"));
    archive.putTexts("warnings", warnings);
    archive.putIntegers("iterations", iterations);
  }

  public static Clustering load(Archive archive) {
    ClusterTree tree =
        archive.has("tree/naturalK") ? ClusterTree.load(archive.section("tree")) : null;
    ClusterTable saved = tree == null ? ClusterTable.load(archive.section("table")) : tree.leaves();
    Archive rule = archive.section("labeller");
    Labeller labeller =
        switch (rule.text("kind")) {
          case DivisionTree.KIND -> DivisionTree.load(rule);
          case CentreLabeller.KIND -> CentreLabeller.load(rule, saved.columns());
          default -> MixtureLabeller.load(rule, saved.columns());
        };
    return new Clustering(
        labeller,
        tree == null ? saved : saved.merged(tree.clusterOfLeaf((NestedLabeller) labeller)),
        History.load(archive.section("history")),
        archive.texts("warnings"),
        archive.integer("iterations"),
        tree);
  }
}

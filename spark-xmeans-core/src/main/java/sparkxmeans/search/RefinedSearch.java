package sparkxmeans.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import sparkxmeans.cut.LevelChoice;
import sparkxmeans.cut.RepeatedRows;
import sparkxmeans.data.Rows;
import sparkxmeans.data.Survey;
import sparkxmeans.model.ClusterTree;
import sparkxmeans.model.Clustering;
import sparkxmeans.model.Decision.Reason;
import sparkxmeans.model.Settings;
import sparkxmeans.model.Warnings;
import sparkxmeans.prepare.AllColumns;
import sparkxmeans.prepare.ColumnKinds;
import sparkxmeans.prepare.Preparation;
import sparkxmeans.stats.Summary;

/**
 * The default method: prepare the columns, make a first cut of a sample, search inside every
 * cluster, and build the tree of levels around the result.
 *
 * <p>Where a few axes hold the data, the pieces are Gaussian components ({@link MixtureSearch}).
 * Where they do not, or where the features are categories, they are the cells of centres ({@link
 * CellSearch}). If those show no more than chance among measurements or categories, the components
 * have the last word.
 */
final class RefinedSearch {
  /**
   * Categories are half of the features or more. If they hold under a quarter of what sets the
   * groups apart, the groups lie in the measurements, which a mixture describes better.
   */
  private static final double MIN_SHARE_OF_CATEGORIES = 0.25;

  private RefinedSearch() {}

  static Clustering run(Rows rows, Survey survey, Settings settings) {
    Input input = Input.of(rows, survey, settings);
    ColumnKinds kinds = new ColumnKinds(input.scaled(), survey);
    int repeatedRows =
        kinds.kind() == ColumnKinds.Kind.COPIES
                && settings.cover() != Settings.Cover.MIXTURE
                && settings.shape().isEmpty()
            ? 0
            : RepeatedRows.count(survey, input.columns());
    return run(input, search(input, kinds, settings, repeatedRows > 0), repeatedRows, settings);
  }

  private static <S extends Summary<S>> Clustering run(
      Input input, Cover<S> cover, int repeatedRows, Settings settings) {
    Survey survey = input.survey();
    SplitStack<S> stack = SplitStack.run(input, cover, cover.firstCut(), settings);
    Outcome found = Levels.of(input, cover, stack.clusters(), settings);
    ClusterTree tree =
        repeatedRows > 0
            ? found.tree().extendedTo(found.tree().finestK(), Reason.REPEATS, Double.NaN)
            : found.tree();
    int k = new LevelChoice(found.labeller(), input.searched()).bounded(tree, settings);
    boolean capped = Math.max(tree.naturalK(), repeatedRows) > settings.maxK();
    List<String> warnings = new ArrayList<>(Warnings.about(settings, survey, k, capped));
    if (stack.wasLimited() && !capped) {
      warnings.add(Warnings.endedEarly(k));
    }
    return tree.cut(
        k,
        k > tree.naturalK() ? Reason.MIN_K : Reason.MAX_K,
        found.labeller(),
        warnings,
        stack.rounds() + 1);
  }

  private static Cover<?> search(
      Input input, ColumnKinds kinds, Settings settings, boolean repeated) {
    if (settings.cover() == Settings.Cover.CELLS) {
      return new CellSearch(input, kinds, settings);
    }
    Supplier<Preparation> projection =
        () -> Preparation.fit(input.scaled(), input.isPartial(), settings.seed());
    // A user who names a form of covariance asks for Gaussians.
    boolean mayUseCells =
        settings.cover() == Settings.Cover.AUTO && settings.shape().isEmpty() && !repeated;
    if (mayUseCells
        && (kinds.kind() == ColumnKinds.Kind.COPIES
            || (!kinds.isNarrow()
                && AllColumns.fit(input.searched(), input.scaled(), kinds).isSpherical()))) {
      return new CellSearch(input, kinds, settings);
    }
    boolean discrete =
        kinds.kind() == ColumnKinds.Kind.CATEGORIES
            || (kinds.kind() == ColumnKinds.Kind.COUNTS && !kinds.isNarrow());
    Preparation preparation = mayUseCells && discrete ? null : projection.get();
    if (mayUseCells && (discrete || (!preparation.holdsMostVariance() && !kinds.isNarrow()))) {
      CellSearch cells = new CellSearch(input, kinds, settings);
      int groups = cells.firstCut().size();
      if ((groups > 1
          && (discrete
              ? cells.shareOfCategories() >= MIN_SHARE_OF_CATEGORIES
              : !preparation.canShow(groups)))) {
        return cells;
      }
    }
    Preparation chosen = preparation == null ? projection.get() : preparation;
    return new MixtureCover(
        input, chosen, new MixtureSearch(input.searched(), chosen, settings).run(), settings);
  }
}

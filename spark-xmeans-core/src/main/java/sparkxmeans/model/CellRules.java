package sparkxmeans.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sparkxmeans.data.Point;
import sparkxmeans.store.Archive;

/**
 * Divides groups into the cells of the finer levels. Group g starts as cell g, and rule i moves
 * some rows of its cell to the new cell {@code groups + i}.
 */
public final class CellRules implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int NONE = -1;

  /** Moves the rows of the listed components or, if there are none, the rows beyond a plane. */
  public static final class Rule implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int cell;
    private final int[] components;
    private final Point normal;
    private final double offset;

    private Rule(int cell, int[] components, Point normal, double offset) {
      this.cell = cell;
      this.components = components;
      this.normal = normal;
      this.offset = offset;
    }

    public static Rule byComponents(int cell, int[] components) {
      return new Rule(cell, Arrays.stream(components).sorted().toArray(), Point.of(), 0);
    }

    public static Rule byPlane(int cell, Point normal, double offset) {
      return new Rule(cell, new int[0], normal, offset);
    }

    public int cell() {
      return cell;
    }

    public boolean moves(int component, Point point) {
      return components.length > 0
          ? Arrays.binarySearch(components, component) >= 0
          : point.dot(normal) > offset;
    }
  }

  private final int groups;
  private final Rule[] rules;

  /** The first rule of each cell, and for each rule the next of the same cell. */
  private final int[] first;

  private final int[] next;

  public CellRules(int groups, List<Rule> rules) {
    this.groups = groups;
    this.rules = rules.toArray(Rule[]::new);
    this.first = new int[size()];
    this.next = new int[rules.size()];
    Arrays.fill(first, NONE);
    for (int i = rules.size() - 1; i >= 0; i--) {
      next[i] = first[this.rules[i].cell];
      first[this.rules[i].cell] = i;
    }
  }

  /** The number of cells. */
  public int size() {
    return groups + rules.length;
  }

  public int cellOf(int group, int component, Point point) {
    int cell = group;
    int rule = first[cell];
    while (rule != NONE) {
      if (rules[rule].moves(component, point)) {
        cell = groups + rule;
        rule = first[cell];
      } else {
        rule = next[rule];
      }
    }
    return cell;
  }

  void save(Archive archive) {
    archive.putIntegers("groups", groups);
    archive.putIntegers("cells", Arrays.stream(rules).mapToInt(Rule::cell).toArray());
    archive.put("offsets", Arrays.stream(rules).mapToDouble(rule -> rule.offset).toArray());
    for (int i = 0; i < rules.length; i++) {
      archive.putIntegers("components/" + i, rules[i].components);
      rules[i].normal.save(archive, "normal/" + i);
    }
  }

  static CellRules load(Archive archive) {
    int[] cells = archive.integers("cells");
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < cells.length; i++) {
      rules.add(
          new Rule(
              cells[i],
              archive.integers("components/" + i),
              Point.load(archive, "normal/" + i),
              archive.numbers("offsets")[i]));
    }
    return new CellRules(archive.integer("groups"), rules);
  }
}

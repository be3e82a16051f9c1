package sparkxmeans.explain;

import java.util.List;
import java.util.Map;

/**
 * What the rows of one cluster hold besides their features.
 *
 * @param size how many rows were described
 * @param words the most distinctive first
 * @param shares phrases such as "97% Adelie"
 * @param typicalRows the most typical first, with their cells as text by column
 */
public record ClusterContents(
    long size, List<String> words, List<String> shares, List<Map<String, String>> typicalRows) {}

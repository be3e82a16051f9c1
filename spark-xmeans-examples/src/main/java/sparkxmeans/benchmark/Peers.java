package sparkxmeans.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The recorded scores of other clusterers on the public sets. */
final class Peers {
  private final Map<String, Map<String, Score>> byPeerAndSet = new LinkedHashMap<>();

  /**
   * Reads a header, then lines of peer, set, true k, k found and ARI, separated by tabs. The file
   * may be absent.
   */
  Peers(Path file) throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (String line : lines.stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      Score score =
          new Score(
              Integer.parseInt(cells[2]),
              Integer.parseInt(cells[3]),
              Double.parseDouble(cells[4]),
              0);
      byPeerAndSet.computeIfAbsent(cells[0], unused -> new HashMap<>()).put(cells[1], score);
    }
  }

  /** The peers that have a score on every one of the sets, so that their means are comparable. */
  List<String> scoredOn(Collection<String> sets) {
    return byPeerAndSet.keySet().stream()
        .filter(peer -> byPeerAndSet.get(peer).keySet().containsAll(sets))
        .toList();
  }

  Score score(String peer, String set) {
    return byPeerAndSet.get(peer).get(set);
  }
}

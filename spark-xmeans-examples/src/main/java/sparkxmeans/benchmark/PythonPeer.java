package sparkxmeans.benchmark;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The median run of a tool that has the rows in memory, in a Python process on the same cores. */
record PythonPeer(double seconds, double adjustedRand, int k, String version) {
  /** Fails with the reason if Python or the tool is missing. */
  static PythonPeer time(String tool, SpeedCase subject, int seeds) throws IOException {
    String script = System.getenv("XMEANS_PEER_SCRIPT");
    if (script == null) {
      throw new IOException("only bin/benchmark knows where its script is");
    }
    Path file = Files.createTempFile("xmeans-benchmark", ".doubles");
    try {
      write(subject, file);
      Process python =
          new ProcessBuilder(
                  System.getenv().getOrDefault("PYTHON", "python3"),
                  script,
                  tool,
                  file.toString(),
                  "" + subject.width(),
                  "" + subject.k(),
                  "" + seeds)
              .redirectErrorStream(true)
              .start();
      String lastLine =
          new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .reduce("", (earlier, later) -> later);
      if (python.onExit().join().exitValue() != 0) {
        throw new IOException(lastLine);
      }
      String[] cells = lastLine.split(" ", -1);
      return new PythonPeer(
          Double.parseDouble(cells[0]),
          Double.parseDouble(cells[1]),
          Integer.parseInt(cells[2]),
          cells[3]);
    } finally {
      Files.delete(file);
    }
  }

  private static void write(SpeedCase subject, Path file) throws IOException {
    ByteBuffer row =
        ByteBuffer.allocate(subject.width() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
      for (long id = 0; id < subject.rows(); id++) {
        row.asDoubleBuffer().put(subject.source().row(id, subject.k()).toArray());
        out.write(row.array());
      }
    }
  }
}

package sparkxmeans.job.input.csv;

import java.io.Reader;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.input.SequenceReader;
import sparkxmeans.job.input.text.Indivisible;

/**
 * The records of a piece that another follows. It fails unless the piece ends between two records.
 * The first piece starts at a record, so if none fails, all do.
 */
final class PieceRecords implements Iterator<List<String>> {
  /** A line after the piece's last. It becomes a record of its own only if no quote is open. */
  private static final String PROBE = "\uFFFF";

  private final Iterator<List<String>> records;
  private List<String> ahead;

  PieceRecords(Reader piece, CsvDialect dialect) {
    this.records = dialect.records(new SequenceReader(piece, new StringReader(PROBE))).iterator();
    this.ahead = records.next();
  }

  @Override
  public boolean hasNext() {
    if (records.hasNext()) {
      return true;
    }
    if (!ahead.equals(List.of(PROBE))) {
      throw new Indivisible("a piece ends within a quoted cell");
    }
    return false;
  }

  @Override
  public List<String> next() {
    List<String> record = ahead;
    ahead = records.next();
    return record;
  }
}

package sparkxmeans.job.input;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import sparkxmeans.table.Quotes;

/** What the job assumed or left out. Each notice is printed at once, and kept for the report. */
public final class Notices {
  private final PrintWriter out;
  private final List<String> all = new ArrayList<>();

  public Notices(PrintWriter out) {
    this.out = out;
  }

  public void add(String notice) {
    all.add(notice);
    out.println(Quotes.printable(notice));
  }

  public List<String> all() {
    return List.copyOf(all);
  }
}

package sparkxmeans.job.input.xlsx;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import sparkxmeans.table.Cells;

/** Reads a workbook's cells as numbers or text. Dates and times become ISO 8601 text. */
final class CellValues {
  /** Quoted and escaped text, colours and locales in a number format. */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

  /** A format such as [h]:mm shows a duration, which is a measurement. */
  private static final Pattern DATE_PARTS = Pattern.compile("(?i)[^\\[]*[ymdhs][^\\[]*");

  /** The ids of Excel's built-in formats for dates and times, with those of East Asia. */
  private static final Pattern BUILT_IN_DATES =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]");

  private static final Pattern ISO_MIDNIGHT = Pattern.compile("(?<=\\d)T00:00:00(\\.0+)?Z?$");

  /** The day after 9999-12-31. */
  private static final int END_OF_DATES = 2_958_466;

  /** Excel counts a 29 February 1900, which there never was. */
  private static final int FALSE_LEAP_DAY = 60;

  private static final int SECONDS_A_DAY = 86_400;

  private final boolean from1904;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  CellValues(boolean from1904) {
    this.from1904 = from1904;
  }

  /** A Double, or else a String, which is empty for a blank cell. A formula gives its result. */
  Object of(Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getType() == CellType.ERROR) {
      String error = Objects.requireNonNullElse(cell.getRawValue(), "");
      return error.isEmpty() || Cells.isError(error) ? error : "#N/A";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      double value = number.doubleValue();
      return isDate(cell) && value >= 0 && value < END_OF_DATES ? date(value) : value;
    }
    String text = Objects.toString(cell.getValue(), "");
    return isDate(cell) ? ISO_MIDNIGHT.matcher(text).replaceFirst("") : text;
  }

  private boolean isDate(Cell cell) {
    String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
    return cell.getDataFormatId() != null
        && dateFormats.computeIfAbsent(
            cell.getDataFormatId(),
            id ->
                BUILT_IN_DATES.matcher(id.toString()).matches()
                    || DATE_PARTS.matcher(LITERALS.matcher(format).replaceAll("")).matches());
  }

  private String date(double days) {
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, days < FALSE_LEAP_DAY ? 31 : 30);
    LocalDateTime time = origin.atStartOfDay().plusSeconds(Math.round(days * SECONDS_A_DAY));
    if (days < 1) {
      return time.format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    return time.format(
        time.toLocalTime().equals(LocalTime.MIDNIGHT)
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }
}

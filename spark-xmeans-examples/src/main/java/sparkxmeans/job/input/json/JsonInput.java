package sparkxmeans.job.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import sparkxmeans.job.input.Failures;
import sparkxmeans.job.input.InputFiles;
import sparkxmeans.job.input.Notices;
import sparkxmeans.job.input.Spark;
import sparkxmeans.job.input.SparkSources;
import sparkxmeans.job.input.Table;
import sparkxmeans.job.input.text.Oddity;
import sparkxmeans.job.input.text.TextFile;
import sparkxmeans.job.input.text.TextTasks;
import sparkxmeans.table.Cells;
import sparkxmeans.table.ColumnNames;

/**
 * Reads JSON objects as rows, with the types that Spark infers. A nested field is a column such as
 * address.city.
 *
 * @param options those of Spark's JSON reader
 * @param taskBytes JSON Lines in a larger file are divided among tasks
 */
public record JsonInput(Optional<Charset> encoding, Map<String, String> options, long taskBytes) {
  private static final Map<String, String> STRICT = Map.of("mode", "FAILFAST");

  /** With these, Spark's reader accepts what is not valid JSON. */
  private static final Pattern LENIENCY =
      Pattern.compile("(?is)mode=(PERMISSIVE|DROPMALFORMED)|allow\\w+=true|lineSep=.*");

  public Table read(InputFiles files, Cells cells, Notices notices) throws IOException {
    InputFiles chosen = SparkSources.chosen(files, options);
    String line;
    try (TextFile first = TextFile.open(chosen.first(), encoding.orElse(null), Spark.hadoop())) {
      line = first.head().text().strip().lines().findFirst().orElse("").strip();
    }
    boolean lenient =
        options.entrySet().stream()
            .map(option -> option.getKey() + "=" + option.getValue())
            .anyMatch(LENIENCY.asMatchPredicate());
    // Only Spark's own reader divides a file among tasks.
    if (line.startsWith("{")
        && line.endsWith("}")
        && encoding.isEmpty()
        && chosen.all().stream().anyMatch(file -> file.bytes() > taskBytes)) {
      try {
        return readBySpark(files, firstKeys(chosen), false, cells);
      } catch (Exception e) { // Spark throws checked exceptions without declaring them.
        // The other reader takes "" for a missing number, and names the line of any other fault.
        if (!ExceptionUtils.getStackTrace(e).contains("MALFORMED_RECORD")) {
          throw e;
        }
      }
    }
    try {
      return readWholeFiles(chosen, firstKeys(chosen), cells, notices);
    } catch (Exception e) {
      if (!lenient || ExceptionUtils.indexOfType(e, JsonRecords.Malformed.class) < 0) {
        throw e;
      }
      notices.add(
          "Spark's reader repairs, blanks or drops malformed records, as --option asks. The first: "
              + Failures.describe(e).replaceFirst(": .*", "")
              + ".");
      return readBySpark(files, firstKeys(chosen), line.startsWith("["), cells);
    }
  }

  private Table readBySpark(InputFiles files, List<String> keys, boolean isArray, Cells cells) {
    Map<String, String> defaults = new HashMap<>(STRICT);
    defaults.put("multiLine", String.valueOf(isArray));
    encoding.ifPresent(charset -> defaults.put("encoding", charset.name()));
    Dataset<Row> rows = SparkSources.files("json", files, defaults, options);
    Columns columns = new Columns();
    columns.addFields(functions.col("parsed"), rows.schema(), "", keys);
    return columns
        .toTable(rows.select(functions.struct("*").as("parsed")), cells)
        .withPartitionColumns(Set.copyOf(files.partitionColumns()));
  }

  private Table readWholeFiles(InputFiles files, List<String> keys, Cells cells, Notices notices) {
    Map<String, String> strict = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    strict.putAll(options);
    // from_json cannot drop a record, and JsonRecords lets no malformed one through.
    if (!"PERMISSIVE".equalsIgnoreCase(strict.get("mode"))) {
      strict.putAll(STRICT);
    }
    TextTasks tasks =
        TextTasks.of(files, TextTasks.whole(files), encoding.orElse(null), 1, JsonRecords::new);
    Column text = functions.col(ColumnNames.byPosition(0));
    StructType schema =
        Spark.session()
            .read()
            .options(strict)
            .json(tasks.rows().select(text).as(Encoders.STRING()))
            .schema();
    if (schema.isEmpty()) {
      throw new IllegalArgumentException("it has no object with a field");
    }
    List<String> partitions = files.partitionColumns();
    Columns columns = new Columns();
    columns.addFields(functions.col("parsed"), schema, "", keys);
    int width = columns.names.size();
    for (int i = 0; i < partitions.size(); i++) {
      columns.add(functions.col(ColumnNames.byPosition(i + 1)), partitions.get(i));
    }
    Column record = functions.udf(new EmptyStrings(schema), DataTypes.StringType).apply(text);
    Dataset<Row> parsed =
        tasks.rows().withColumn("parsed", functions.from_json(record, schema, strict));
    if (holdsTableInOneObject(schema) && tasks.rows().count() == 1) {
      throw new IllegalArgumentException(
          "it is one object with a table inside: write each row as an object of its own, as"
              + " jq '.data' and pandas' to_json(orient='records') do");
    }
    Table table = columns.toTable(parsed, cells);
    Oddity.report(tasks.oddities().value(), notices);
    return table.withPartitionColumns(
        Set.copyOf(table.names().subList(width, table.names().size())));
  }

  /** An array of rows under a key, or columns that are keyed by row number. */
  private static boolean holdsTableInOneObject(StructType schema) {
    return Arrays.stream(schema.fields())
        .map(StructField::dataType)
        .anyMatch(
            type ->
                (type instanceof ArrayType array
                        && (array.elementType() instanceof StructType
                            || array.elementType() instanceof ArrayType))
                    || (type instanceof StructType byRow
                        && Arrays.asList(byRow.fieldNames()).contains("0")));
  }

  /** The keys of the first record, in their order; none if it is malformed. */
  private List<String> firstKeys(InputFiles files) throws IOException {
    try (TextFile first = TextFile.open(files.first(), encoding.orElse(null), Spark.hadoop())) {
      return keysOf(new JsonRecords(first).next());
    } catch (JsonRecords.Malformed leftToTheReader) {
      return List.of();
    }
  }

  private static List<String> keysOf(String[] record) throws IOException {
    List<String> keys = new ArrayList<>();
    try (JsonParser parser = JsonRecords.JSON.createParser(record == null ? "{}" : record[0])) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        keys.add(parser.currentName());
        parser.nextToken();
        parser.skipChildren();
      }
    }
    return keys;
  }

  /** The table's columns, as they are gathered. */
  private static final class Columns {
    private final List<Column> values = new ArrayList<>();
    private final List<String> names = new ArrayList<>();

    void add(Column value, String name) {
      values.add(value.as(ColumnNames.byPosition(names.size())));
      names.add(name);
    }

    /** Spark sorts fields by name; those in {@code order} get their place in the file back. */
    void addFields(Column object, StructType type, String prefix, List<String> order) {
      StructField[] fields = type.fields().clone();
      Map<String, Integer> places = new HashMap<>();
      order.forEach(key -> places.put(key, places.size()));
      Arrays.sort(
          fields, Comparator.comparingInt(own -> places.getOrDefault(own.name(), order.size())));
      for (StructField field : fields) {
        Column value = object.getField(field.name());
        if (field.dataType() instanceof StructType inner) {
          addFields(value, inner, prefix + field.name() + ".", List.of());
        } else {
          add(value, prefix + field.name());
        }
      }
    }

    Table toTable(Dataset<Row> rows, Cells cells) {
      return Table.cached(rows.select(values.toArray(Column[]::new)), cells)
          .withHeadings(names, false);
    }
  }
}

package sparkxmeans.job.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import sparkxmeans.job.input.text.Oddity;
import sparkxmeans.job.input.text.TextFile;
import sparkxmeans.job.input.text.TextTasks;
import sparkxmeans.table.Quotes;

/**
 * Divides a file into its objects, whether they follow one another or lie in arrays. Spark's
 * multi-line reader would drop all that follows the first value.
 */
final class JsonRecords implements TextTasks.Records {
  /** Python writes a bare NaN, which Spark reads too. */
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .build();

  /** A record that is not a valid JSON object. */
  static final class Malformed extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    Malformed(String message, Exception cause) {
      super(message, cause);
    }
  }

  private final TextFile file;
  private final JsonParser parser;
  private boolean inArray;

  JsonRecords(TextFile file) throws IOException {
    this.file = file;
    this.parser = JSON.createParser(file.reader());
  }

  /** One cell, which holds the object's text. */
  @Override
  public String[] next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
        inArray = !inArray;
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      if (token != JsonToken.START_OBJECT) {
        throw refusal(
            "has %s in place of a row: write each row as an object, such as {\"x\": 1.5}"
                .formatted(Quotes.of(parser.getText())),
            null);
      }
      StringWriter text = new StringWriter();
      try (JsonGenerator copy = JSON.createGenerator(text)) {
        copy.copyCurrentStructure(parser);
      }
      return new String[] {text.toString()};
    } catch (JsonProcessingException e) {
      throw refusal(
          "is not valid JSON: correct it, or the record before it. "
              + e.getOriginalMessage().replaceFirst("(?s) \\([^(]*\\[Source.*", ""),
          e);
    }
  }

  @Override
  public List<Oddity> oddities() {
    return file.oddities();
  }

  private IllegalArgumentException refusal(String why, Exception cause) {
    return new Malformed(
        "line %s of %s %s".formatted(parser.currentLocation().getLineNr(), file.name(), why),
        cause);
  }
}

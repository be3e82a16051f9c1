package sparkxmeans.job.input.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Puts null for each "" in a record that is not in a field of text. Spark passes over "" when it
 * infers a type, and then refuses to parse it.
 */
record EmptyStrings(StructType schema) implements UDF1<String, String> {
  @Override
  public String call(String record) throws IOException {
    if (!record.contains("\"\"")) {
      return record;
    }
    StringWriter text = new StringWriter();
    try (JsonParser in = JsonRecords.JSON.createParser(record);
        JsonGenerator out = JsonRecords.JSON.createGenerator(text)) {
      in.nextToken();
      copy(in, out, schema);
    }
    return text.toString();
  }

  private static void copy(JsonParser in, JsonGenerator out, DataType type) throws IOException {
    if (in.hasToken(JsonToken.START_OBJECT) && type instanceof StructType struct) {
      out.writeStartObject();
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        out.writeFieldName(name);
        in.nextToken();
        boolean isKnown = struct.getFieldIndex(name).isDefined();
        copy(in, out, isKnown ? struct.apply(name).dataType() : DataTypes.StringType);
      }
      out.writeEndObject();
    } else if (in.hasToken(JsonToken.START_ARRAY) && type instanceof ArrayType array) {
      out.writeStartArray();
      while (in.nextToken() != JsonToken.END_ARRAY) {
        copy(in, out, array.elementType());
      }
      out.writeEndArray();
    } else if (in.hasToken(JsonToken.VALUE_STRING)
        && in.getTextLength() == 0
        && !type.equals(DataTypes.StringType)) {
      out.writeNull();
    } else {
      out.copyCurrentStructure(in);
    }
  }
}

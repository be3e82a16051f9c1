package sparkxmeans.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;

/**
 * Has Kryo write an object, with all that it holds, by Java serialisation. Spark's Kryo cannot read
 * records, and its own {@code JavaSerializer} fails on the primitive types in Spark's params.
 */
public final class JavaBytesSerializer extends Serializer<Object> {
  @Override
  public void write(Kryo kryo, Output output, Object value) {
    byte[] bytes = Shipping.pack(value);
    output.writeInt(bytes.length);
    output.writeBytes(bytes);
  }

  @Override
  public Object read(Kryo kryo, Input input, Class<Object> type) {
    return Shipping.read(new ByteArrayInputStream(input.readBytes(input.readInt())));
  }
}

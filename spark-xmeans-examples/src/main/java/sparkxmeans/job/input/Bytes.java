package sparkxmeans.job.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;

/** Java's serialisation, for what passes between the job's driver and its executors. */
public final class Bytes {
  private Bytes() {}

  public static byte[] of(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** Reads from within this class, since a library's class loader cannot see the job's jar. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller wrote a T.
  public static <T> T read(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException failure) {
      throw new IllegalStateException("The driver and the executors have different jars.", failure);
    }
  }
}

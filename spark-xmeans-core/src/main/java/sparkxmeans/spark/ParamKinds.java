package sparkxmeans.spark;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.lang3.reflect.ConstructorUtils;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import scala.Function1;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;

/**
 * Builds params. Spark compares params by owner and name, so each accessor builds its own afresh,
 * and an estimator and its model can share them through an interface without fields.
 */
public final class ParamKinds {
  /** In Spark 4.0.0 alone, every constructor of Param also takes a ClassTag (SPARK-52259). */
  private static final Constructor<?> CONSTRUCTOR =
      Optional.<Constructor<?>>ofNullable(
              constructor(String.class, String.class, String.class, Function1.class))
          .orElseGet(
              () ->
                  constructor(
                      String.class, String.class, String.class, Function1.class, ClassTag.class));

  /** No record, since Spark's Kryo cannot read one, and params are serialised on their own too. */
  private static final class AnyText implements Function1<String, Object>, Serializable {
    private static final long serialVersionUID = 1L;

    @Override
    public Object apply(String value) {
      return true;
    }
  }

  private ParamKinds() {}

  public static Param<String> text(Params owner, String name, String doc) {
    return text(owner, name, doc, new AnyText());
  }

  public static Param<String> choice(Params owner, String name, String doc, String... options) {
    return text(
        owner,
        name,
        doc + ". Supported options: " + String.join(", ", options),
        ParamValidators.inArray(Arrays.asList(options)));
  }

  @SuppressWarnings("unchecked") // The constructor is that of Param<T>, here for strings.
  private static Param<String> text(
      Params owner, String name, String doc, Function1<String, Object> isValid) {
    Object[] arguments = {owner.uid(), name, doc, isValid, ClassTag$.MODULE$.apply(String.class)};
    try {
      return (Param<String>)
          CONSTRUCTOR.newInstance(Arrays.copyOf(arguments, CONSTRUCTOR.getParameterCount()));
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError(
          "This version of Spark is not supported: its Param cannot be built.", failure);
    }
  }

  private static Constructor<?> constructor(Class<?>... types) {
    return ConstructorUtils.getAccessibleConstructor(Param.class, types);
  }

  public static IntParam integer(Params owner, String name, String doc, int least) {
    return new IntParam(
        owner.uid(), name, doc + " (>= " + least + ")", ParamValidators.gtEq(least));
  }

  public static IntParam integer(Params owner, String name, String doc, int least, int most) {
    return new IntParam(
        owner.uid(),
        name,
        doc + " (" + least + " to " + most + ")",
        ParamValidators.inRange(least, most));
  }

  /** The value of a column param, or null if it is unset or empty. */
  public static String columnOrNull(Params owner, Param<String> param) {
    return owner.isDefined(param) && !owner.getOrDefault(param).isEmpty()
        ? owner.getOrDefault(param)
        : null;
  }

  /** The enum constant that an option of a {@link #choice} names. */
  public static <E extends Enum<E>> E constant(Class<E> type, String option) {
    return Enum.valueOf(type, option.toUpperCase(Locale.ROOT));
  }
}

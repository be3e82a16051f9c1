package sparkxmeans.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Derives flags from a stage's Params, so that there is no list of them to keep in step. */
final class ParamFlags {
  private ParamFlags() {}

  /**
   * Adds a flag for each wanted Param: maxK becomes --max-k. A boolean has a --no- form too. If the
   * flag is there already, its help is extended.
   */
  static CommandSpec declare(
      CommandSpec command, Params stage, Predicate<String> wanted, String helpPrefix) {
    for (Param<?> param : stage.params()) {
      // In place of inputCols, the job has --columns.
      if (wanted.test(param.name()) && !param.name().equals("inputCols")) {
        Class<?> type = valueType(param);
        List<String> help = new ArrayList<>();
        OptionSpec earlier = command.findOption(flag(param));
        if (earlier != null) {
          help.addAll(List.of(earlier.description()));
          command.remove(earlier);
        }
        help.add(helpPrefix + help(stage, param).replace("%", "%%"));
        command.addOption(
            OptionSpec.builder(flag(param))
                .type(type)
                .arity(type == Boolean.class ? "0" : "1")
                .negatable(type == Boolean.class)
                .paramLabel(label(param, type))
                .description(help.toArray(String[]::new))
                .userObject(param)
                .build());
      }
    }
    return command;
  }

  /** Whether both stages have a param of this name, with the same meaning and default. */
  static boolean isShared(String name, Params one, Params other) {
    return one.hasParam(name)
        && other.hasParam(name)
        && help(one, one.getParam(name)).equals(help(other, other.getParam(name)));
  }

  /** Sets the stage's Params from the flags that the user gave. */
  static void apply(CommandSpec command, Params stage) {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      if (option.userObject() instanceof Param<?> param) {
        if (!stage.hasParam(param.name())) {
          throw new ParameterException(
              command.commandLine(),
              flag(param)
                  + " does not apply to "
                  + stage.getClass().getSimpleName()
                  + ": leave it out");
        }
        Object value = option.getValue();
        try {
          stage.set(stage.getParam(param.name()), value);
        } catch (IllegalArgumentException e) {
          throw new ParameterException(
              command.commandLine(),
              flag(param)
                  + " cannot be '"
                  + value
                  + "': "
                  + stage.getParam(param.name()).doc()
                  + (option.description().length > 1
                      ? ". With another --algorithm it takes other values"
                      : ""),
              e);
        }
      }
    }
  }

  private static String flag(Param<?> param) {
    return "--" + param.name().replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
  }

  private static Class<?> valueType(Param<?> param) {
    if (param instanceof IntParam) {
      return Integer.class;
    } else if (param instanceof LongParam) {
      return Long.class;
    } else if (param instanceof DoubleParam) {
      return Double.class;
    }
    return param instanceof BooleanParam ? Boolean.class : String.class;
  }

  private static String label(Param<?> param, Class<?> type) {
    if (Number.class.isAssignableFrom(type)) {
      return "N";
    }
    return param.name().endsWith("Col") ? "NAME" : "VALUE";
  }

  private static String help(Params stage, Param<?> param) {
    String doc = StringUtils.capitalize(param.doc()).replaceFirst("\\.?$", ".");
    // Many docs state the library's default, which stands unless the job has set its own.
    boolean documented = doc.toLowerCase(Locale.ROOT).contains("default");
    if (stage.isSet(param)) {
      return doc + " In this job the default is " + stage.getOrDefault(param) + ".";
    }
    return documented || !stage.hasDefault(param)
        ? doc
        : doc + " Default: " + stage.getOrDefault(param) + ".";
  }
}

package sparkxmeans;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiConstructor;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.CannotCompileException;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The package {@code sparkxmeans} stays source and binary compatible with every release. */
class ReleasedApiTest {
  /** These break only a user's own subtypes, and no type of the package is meant to have any. */
  private static final Set<JApiCompatibilityChangeType> ADDITIONS =
      Set.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_NEW_DEFAULT,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_TO_CLASS,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_SUPERCLASS,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  /** The current classes. A test may edit them before they are compared. */
  private final ClassPool current = new ClassPool(true);

  @TempDir Path folder;

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("../releases"))) {
      return folders.filter(Files::isDirectory).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void nothingIsBroken(Path release) throws Exception {
    assertThat(breaksSince(release)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void removedAndHiddenMembersAreNoticed(Path release) throws Exception {
    CtClass model = current.get("sparkxmeans.XMeansModel");
    model.removeMethod(model.getDeclaredMethod("bic"));
    model.removeConstructor(model.getConstructor("()V"));
    CtClass params = current.get("sparkxmeans.XMeansParams");
    params.removeMethod(params.getDeclaredMethod("getMaxK"));
    current.getMethod("sparkxmeans.HistoryStep", "valley").setModifiers(Modifier.PRIVATE);

    assertThat(breaksSince(release))
        .contains(
            "sparkxmeans.XMeansModel.bic: METHOD_REMOVED",
            "sparkxmeans.XMeansModel: CONSTRUCTOR_REMOVED",
            "sparkxmeans.XMeansParams.getMaxK: METHOD_REMOVED",
            "sparkxmeans.HistoryStep.valley: METHOD_LESS_ACCESSIBLE");
  }

  @ParameterizedTest
  @MethodSource("releases")
  void additionsAndInternalChangesPass(Path release) throws Exception {
    List<String> before = breaksSince(release);
    for (String name : List.of("sparkxmeans.ClusteringModel", "sparkxmeans.XMeansParams")) {
      CtClass type = current.get(name);
      type.defrost();
      type.addMethod(CtNewMethod.abstractMethod(CtClass.intType, "added", null, null, type));
    }
    current.getMethod("sparkxmeans.ClusteringModel", "with").setName("renamed");

    assertThat(breaksSince(release)).isEqualTo(before);
  }

  private List<String> breaksSince(Path release) throws Exception {
    Path then = release.resolve("java-api.jar");
    Path now = packCurrentClasses();
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.getFilters().getExcludes().add((ClassFilter) ReleasedApiTest::isInHiddenClass);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(aheadOfClassPath(then));
    options.setNewClassPath(aheadOfClassPath(now));

    List<String> breaks = new ArrayList<>();
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(then.toFile(), "then"),
                new JApiCmpArchive(now.toFile(), "now"))) {
      String name = type.getFullyQualifiedName();
      addBreaks(breaks, name, type);
      addBreaks(breaks, name, type.getSuperclass());
      type.getInterfaces().forEach(parent -> addBreaks(breaks, name, parent));
      type.getConstructors().stream()
          .filter(ReleasedApiTest::wasVisible)
          .forEach(constructor -> addBreaks(breaks, name, constructor));
      type.getMethods().forEach(method -> addBreaks(breaks, name + "." + method.getName(), method));
      type.getFields().forEach(field -> addBreaks(breaks, name + "." + field.getName(), field));
    }
    return breaks;
  }

  /** A member type of an interface is public, but nobody can name it if the interface is not. */
  private static boolean isInHiddenClass(CtClass type) {
    try {
      CtClass outer = type.getDeclaringClass();
      return outer != null && !Modifier.isPublic(outer.getModifiers());
    } catch (NotFoundException unrecorded) {
      // A release's record holds only its public classes.
      return true;
    }
  }

  /** japicmp reports a removed constructor whatever its access was. */
  private static boolean wasVisible(JApiConstructor constructor) {
    return constructor
        .getAccessModifier()
        .getOldModifier()
        .filter(access -> access == AccessModifier.PUBLIC || access == AccessModifier.PROTECTED)
        .isPresent();
  }

  private static void addBreaks(List<String> breaks, String name, JApiCompatibility element) {
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .filter(change -> !ADDITIONS.contains(change.getType()))
        .forEach(change -> breaks.add(name + ": " + change.getType()));
  }

  private static List<String> aheadOfClassPath(Path jar) {
    return List.of(
        (jar + File.pathSeparator + System.getProperty("java.class.path"))
            .split(File.pathSeparator, -1));
  }

  /** A jar of the package without its subpackages. */
  private Path packCurrentClasses() throws IOException, NotFoundException, CannotCompileException {
    Path jar = Files.createTempFile(folder, "current", ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        DirectoryStream<Path> files =
            Files.newDirectoryStream(Path.of("target/classes/sparkxmeans"), "*.class")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        out.putNextEntry(new JarEntry("sparkxmeans/" + name));
        out.write(current.get("sparkxmeans." + name.replace(".class", "")).toBytecode());
      }
    }
    return jar;
  }
}

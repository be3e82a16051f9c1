package sparkxmeans;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("sparkxmeans");

  /** These build on the API, which hands its work to them in a few classes. */
  private static final List<String> ABOVE_THE_API =
      List.of("sparkxmeans.bridge", "sparkxmeans.report", "sparkxmeans.access");

  private static final String DELEGATING = "sparkxmeans\\.(ClusteringModel|ModelParts)";

  /** A package may depend only on those after it. */
  private static final List<String> TOP_DOWN =
      List.of(
          "sparkxmeans.bridge",
          "sparkxmeans.report",
          "sparkxmeans.access",
          "sparkxmeans",
          "sparkxmeans.report.view",
          "sparkxmeans.spark",
          "sparkxmeans.search",
          "sparkxmeans.cut",
          "sparkxmeans.merge",
          "sparkxmeans.cover",
          "sparkxmeans.ishioka",
          "sparkxmeans.isodata",
          "sparkxmeans.twostage",
          "sparkxmeans.kmeans",
          "sparkxmeans.explain",
          "sparkxmeans.model",
          "sparkxmeans.table",
          "sparkxmeans.prepare",
          "sparkxmeans.data",
          "sparkxmeans.stats",
          "sparkxmeans.linalg",
          "sparkxmeans.store");

  @Test
  void everyPackageHasAPlaceInTheOrder() {
    assertThat(LIBRARY.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(TOP_DOWN);
  }

  @Test
  void importsPointOneWay() {
    for (int i = 1; i < TOP_DOWN.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(TOP_DOWN.get(i))
          .and()
          .haveNameNotMatching(DELEGATING)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(TOP_DOWN.subList(0, i).toArray(String[]::new))
          .check(LIBRARY);
    }
  }

  @Test
  void belowTheApiOnlyTheSparkPackageImportsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("sparkxmeans", "sparkxmeans.spark")
        .and()
        .resideOutsideOfPackages(ABOVE_THE_API.toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(LIBRARY);
  }

  @Test
  void nativeLibrariesStayBehindOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("sparkxmeans.linalg")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("breeze..", "dev.ludovic.netlib..")
        .check(LIBRARY);
  }
}

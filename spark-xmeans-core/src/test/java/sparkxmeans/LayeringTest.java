package sparkxmeans;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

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

  private static final List<String> TOP_DOWN =
      List.of(
          "sparkxmeans",
          "sparkxmeans.search",
          "sparkxmeans.twostage",
          "sparkxmeans.data",
          "sparkxmeans.stats",
          "sparkxmeans.kernel",
          "sparkxmeans.store");

  @Test
  void importsPointOneWay() {
    for (int i = 1; i < TOP_DOWN.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(TOP_DOWN.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(TOP_DOWN.subList(0, i).toArray(String[]::new))
          .check(LIBRARY);
    }
  }

  @Test
  void theMathematicsKnowsNothingOfSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackages("sparkxmeans", "sparkxmeans.data")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(LIBRARY);
  }

  @Test
  void breezeStaysBehindOneClass() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Factorisations")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("breeze..")
        .check(LIBRARY);
  }
}

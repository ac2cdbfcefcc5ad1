package dev.basalt.tests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which code may see which. Maven alone would let a module use whatever its dependencies use. */
class ModuleRulesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.basalt");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "storage, storage core",
    "planner, planner core",
    "runtime.cpu, runtime.cpu core",
    "api, api",
    "driver, driver api core storage planner",
    "shell, shell driver",
    "tpch, tpch driver"
  })
  void aModuleSeesOnlyItsDependencies(String module, String visible) {
    String[] allowed =
        Arrays.stream(visible.split(" ", -1)).map(ModuleRulesTest::ours).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(ours(module))
        .should()
        .dependOnClassesThat(resideInAPackage("dev.basalt..").and(not(resideInAnyPackage(allowed))))
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.calcite.., planner",
    "org.codehaus.janino.., runtime.cpu",
    "org.duckdb.., tpch"
  })
  void aLibraryStaysInItsModule(String library, String module) {
    noClasses()
        .that()
        .resideOutsideOfPackage(ours(module))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void theEngineDoesNotKnowJdbc() {
    noClasses()
        .that()
        .resideInAnyPackage(
            ours("core"),
            ours("storage"),
            ours("runtime"),
            ours("driver.session"),
            ours("driver.settings"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.sql..")
        .check(CLASSES);
  }

  private static String ours(String module) {
    return "dev.basalt." + module + "..";
  }
}

package equichain;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/test/"))
          .importPackages("equichain");

  /** A package may use those in earlier rows only. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("model"),
          List.of("economy", "numerics", "io"),
          List.of("conditions", "accounts"),
          List.of("equilibrium", "agents", "view"),
          List.of("simulation", "design"),
          List.of("study"),
          List.of("exposure"),
          List.of("assess", "sweep", "stress"),
          List.of("protect"),
          List.of("results"),
          List.of("report"),
          List.of("ui"),
          List.of("cli"),
          List.of("spark"));

  private static String packageOf(JavaClass type) {
    return type.getPackageName().replaceFirst("equichain\\.(\\w+).*", "$1");
  }

  private static int layerOf(JavaClass type) {
    return LAYERS.indexOf(
        LAYERS.stream()
            .filter(layer -> layer.contains(packageOf(type)))
            .findFirst()
            .orElseThrow(() -> new AssertionError(type + " is in no layer")));
  }

  @Test
  void dataFlowsOneWay() {
    assertThat(
            SOURCE.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(
                    use ->
                        use.getTargetClass()
                            .getBaseComponentType()
                            .getPackageName()
                            .startsWith("equichain")))
        .isNotEmpty()
        .allMatch(
            use ->
                packageOf(use.getOriginClass())
                        .equals(packageOf(use.getTargetClass().getBaseComponentType()))
                    || layerOf(use.getTargetClass().getBaseComponentType())
                        < layerOf(use.getOriginClass()));
  }

  @Test
  void agentsAndTheSimulationNeverReachASolver() {
    noClasses()
        .that()
        .resideInAnyPackage("equichain.agents..", "equichain.simulation..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("equichain.equilibrium..")
        .check(SOURCE);
  }

  @Test
  void heavyLibrariesStayWhereTheyBelong() {
    Map.of(
            "com.google.ortools..",
            "equichain.design..",
            "javax.swing..",
            "equichain.ui..",
            "org.apache.spark..",
            "equichain.spark..",
            "picocli..",
            "equichain.cli..")
        .forEach(
            (library, home) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage(home)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(SOURCE));
    noClasses()
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ObjectOutputStream.class)
        .check(SOURCE);
  }
}

package equichain;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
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

  /** A package, with its subpackages, may use those in earlier rows only. */
  private static final String LAYERS =
      """
      model
      economy numerics io
      conditions accounts
      equilibrium agents view
      policy
      simulation design
      study
      exposure
      assess sweep stress
      protect
      results
      report
      ui
      cli
      spark
      """;

  /**
   * The same within each package that has subpackages. The package itself is the dot, and a star
   * stands for each that is not named.
   */
  private static final Map<String, String> ROOMS =
      Map.of(
          "model", ".\ncheck",
          "economy", ".\nscale\ntime\nscenario",
          "io", "tree journal\nunit site\ntable change\nxlsx\n.",
          "results", ".\npage\nstate\n*",
          "ui", "playback\ndraw\ninspect\n.");

  private record Place(String layer, String room) {
    static Place of(JavaClass type) {
      String[] names = type.getBaseComponentType().getPackageName().split("\\.", 3);
      return new Place(names[1], names.length > 2 ? names[2] : ".");
    }

    int layerRow() {
      return row(LAYERS, layer);
    }

    int roomRow() {
      return row(ROOMS.getOrDefault(layer, "."), room);
    }

    private int row(String rows, String name) {
      List<String> lines = rows.lines().toList();
      int named =
          lines.stream()
              .map(line -> List.of(line.split(" ")).contains(name))
              .toList()
              .indexOf(true);
      int row = named < 0 ? lines.indexOf("*") : named;
      assertThat(row).as("%s has to be listed", this).isNotNegative();
      return row;
    }

    boolean mayUse(Place other) {
      return layer.equals(other.layer)
          ? equals(other) || other.roomRow() < roomRow()
          : other.layerRow() < layerRow();
    }
  }

  @Test
  void everyPackageHasItsPlace() {
    assertThat(SOURCE.stream().map(Place::of).distinct())
        .isNotEmpty()
        .allMatch(place -> place.layerRow() >= 0 && place.roomRow() >= 0);
  }

  @Test
  void dataFlowsOneWay() {
    List<Dependency> uses =
        SOURCE.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use ->
                    use.getTargetClass().getBaseComponentType().getName().startsWith("equichain."))
            .toList();
    assertThat(uses).isNotEmpty();
    assertThat(
            uses.stream()
                .filter(
                    use -> !Place.of(use.getOriginClass()).mayUse(Place.of(use.getTargetClass()))))
        .isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("equichain.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  /** The one exception is a plan in time beside a design's plan, whose name is released. */
  @Test
  void noTwoClassesShareAName() {
    Map<String, List<String>> byName =
        SOURCE.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .filter(type -> !type.getName().equals("equichain.design.Plan"))
            .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));
    assertThat(byName).isNotEmpty();
    assertThat(byName.values()).filteredOn(classes -> classes.size() > 1).isEmpty();
  }

  @Test
  void theJudgeUsesNeitherAgentsNorSolver() {
    noClasses()
        .that()
        .resideInAPackage("equichain.conditions..")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAnyPackage("equichain.agents..", "equichain.equilibrium..")
        .check(SOURCE);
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

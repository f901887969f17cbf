package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StateTablesTest {
  @TempDir Path folder;

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  @Test
  void productsInputsAndResourcesGetTidyTablesAndASummary() throws IOException {
    Cli solve =
        Cli.run(
            "solve",
            Cases.path("power-station"),
            "--set",
            "resources.Port.capacity=100",
            "--out",
            folder);
    assertThat(lines("firm-results.csv")).noneMatch(line -> line.contains("{"));
    assertThat(lines("firm-results.csv").get(0)).contains(",product").doesNotContain("inputValues");
    assertThat(lines("link-results.csv").get(1)).startsWith("Mine->Power,").contains(",coal");
    assertThat(lines("input-values.csv"))
        .hasSize(4)
        .startsWith("firm,input,value,product,owner,tags");
    assertThat(lines("input-values.csv").get(1)).matches("Power,coal,(890\\.0|889\\.9999).*");
    assertThat(lines("resource-results.csv")).hasSize(2).startsWith("id,used,price,tags");
    // A hundredth of an engine is no dust beside 90,000 kWh.
    assertThat(solve.out().replaceAll(" +", " "))
        .contains("Port 100 888", "Yard engine 6,000 0.01", "Engines engine 0.01 6,000 0");
    assertThat(solve.out().replace('\n', ' '))
        .contains("counting all products alike")
        .doesNotContain("a unit;");
  }
}

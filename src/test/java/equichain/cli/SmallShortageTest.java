package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallShortageTest {
  @Test
  void aShortageThatRoundingHidesIsStillTold(@TempDir Path folder) throws IOException {
    Cli run = Cli.run("run", "src/test/resources/faults/small-shortage.json", "--out", folder);
    assertThat(run.out()).contains("Demand of 0.015 went unmet", "under 0.1%");
    assertThat(Files.readString(folder.resolve("report.html")))
        .containsPattern("\"worst\": ?\\{\"period\": ?5,");
  }
}

package equichain.io.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockedFileTest {
  @Test
  void aRefusalInThisProcessKeepsOtherProcessesOut(@TempDir Path out) throws Exception {
    Path journal = out.resolve("journal.bin");
    try (LockedFile held = LockedFile.open(journal)) {
      assertThatThrownBy(() -> LockedFile.open(out.resolve("./journal.bin")))
          .hasMessageContaining("another stress test");
      Process other =
          new ProcessBuilder(
                  Cli.inOwnJvm(
                      "stress",
                      "configs/appliances.json",
                      "--replications=1",
                      "--force",
                      "--out=" + out))
              .redirectErrorStream(true)
              .start();
      assertThat(new String(other.getInputStream().readAllBytes(), UTF_8))
          .contains("another stress test");
      assertThat(other.waitFor()).isEqualTo(2);
      assertThat(held.channel().size()).isZero();
    }
    LockedFile.open(journal).close();
  }
}

package equichain.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.Cli;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DraftsTest {
  private static final List<String> FILES = List.of("a.csv", "b.csv", "result.json");

  @TempDir Path out;

  /** Three old files are set aside, and then three new ones come. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aFileThatCannotBeMovedLosesNothing(int failing) throws IOException {
    Drafts drafts = Drafts.claim(out);
    for (String name : FILES) {
      Files.writeString(out.resolve(name), "old");
      Files.writeString(drafts.file(name), "new");
    }
    AtomicInteger moves = new AtomicInteger();
    assertThatThrownBy(
            () ->
                drafts.replace(
                    FILES,
                    FILES,
                    (from, to) -> {
                      if (moves.getAndIncrement() == failing) {
                        throw new FileSystemException(from.toString(), null, "in use");
                      }
                      Files.move(from, to);
                    }))
        .hasMessageContainingAll(
            out.resolve(FILES.get(failing % 3)) + " cannot be replaced (in use)",
            out.resolve("new-results").toString());
    drafts.discard();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("a.csv", "b.csv", "result.json", "new-results");
    for (String name : FILES) {
      assertThat(out.resolve(name)).hasContent("old");
      assertThat(out.resolve("new-results").resolve(name)).hasContent("new");
    }
  }

  @Test
  void aSecondCommandWaitsItsTurn() {
    Object[] solve = {"solve", "configs/three-tier.json", "--out", out, "--force"};
    try (ResultFolder first = ResultFolder.open(out, false)) {
      Cli second = Cli.run(solve);
      assertThat(second.exit()).isEqualTo(2);
      assertThat(second.err()).contains("another command is writing its results here");
      first.writeJson("first.json", new Fields());
      first.finish(new Fields());
    }
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("first.json", "manifest.json");
    assertThat(Cli.run(solve).exit()).isZero();
  }
}

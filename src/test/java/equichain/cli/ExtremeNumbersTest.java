package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import equichain.RandomModels;
import equichain.io.ModelWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that still parse, with absurd numbers in them, through whole commands. */
class ExtremeNumbersTest {
  private static final Pattern NUMBER = Pattern.compile("(?<=\": )-?\\d+\\.\\d+(E-?\\d+)?");
  private static final List<String> ABSURD =
      List.of(
          "0", "0", "1", "-1", "1e-300", "1e-30", "1e-9", "1e9", "1e30", "1e100", "-1e30", "300");
  private static final List<String> COMMANDS = List.of("run", "solve", "assess", "check", "stress");

  @Test
  void everyCommandEndsWithAnExitCodeOfItsOwn(@TempDir Path folder) throws IOException {
    Map<Integer, Integer> exits = new TreeMap<>();
    // The last two overflow a band of a stress test, and underflow a product in the regret.
    for (int seed : IntStream.concat(IntStream.range(0, 150), IntStream.of(174, 1280)).toArray()) {
      SplittableRandom random = new SplittableRandom(seed);
      String json =
          NUMBER
              .matcher(ModelWriter.toJson(RandomModels.of(seed)))
              .replaceAll(
                  number ->
                      random.nextInt(25) == 0
                          ? ABSURD.get(random.nextInt(ABSURD.size()))
                          : number.group());
      String command = COMMANDS.get(seed % COMMANDS.size());
      Cli call =
          Cli.run(
              command,
              Files.writeString(folder.resolve("model.json"), json),
              "--set",
              "simulation.maxRounds=300",
              "--force",
              "--out",
              folder.resolve("out"),
              command.equals("stress") ? "--replications=2" : "--set=simulation.seed=2");
      assertThat(call.exit()).as("seed %d: %s", seed, call.err()).isIn(0, 2, 3);
      assertThat(call.err() + call.out()).as("seed %d", seed).doesNotContain("Exception", "NaN");
      exits.merge(call.exit(), 1, Integer::sum);
    }
    assertThat(exits).containsKeys(0, 2, 3);
  }
}

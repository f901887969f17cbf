package equichain.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MainTest {
  @Test
  void helpIsACommand() {
    assertThat(Cli.run("help")).isEqualTo(Cli.run("--help"));
    assertThat(Cli.run("help", "design")).isEqualTo(Cli.run("design", "--help"));
    assertThat(Cli.run("help", "design").out()).contains("--quantities");
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    for (Cli call : new Cli[] {Cli.run("rnu", "model.json"), Cli.run("help", "rnu")}) {
      assertThat(call.exit()).isEqualTo(2);
      assertThat(call.err()).contains("did you mean \"run\"?");
    }
    assertThat(Cli.run("model.json").err()).contains("use one of run, solve");
  }

  @Test
  void jsonListsTheFaultsOfABadInput() {
    Cli call =
        Cli.run(
            "check",
            "configs/smac.json",
            "--json",
            "--set=firms.S1.capacity=-1",
            "--set=firms.S2.capacity=x");
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.json().get("faults")).hasSize(2);
    for (JsonNode fault : call.json().get("faults")) {
      assertThat(call.err())
          .contains(fault.get("place").asString() + ": " + fault.get("message").asString());
    }
    assertThat(Cli.run("run", "--json").json().at("/faults/0/message").asString())
        .contains("MODEL");
    assertThat(Cli.run("run").out()).isEmpty();
  }

  @Test
  void anErrorBecomesAShortMessage() {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int unused) {
            throw new StackOverflowError();
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.execute(new PrintStream(failing), new PrintStream(err), "example");
    assertThat(exit).isEqualTo(1);
    assertThat(err.toString(UTF_8))
        .startsWith("error: this is a fault in Equichain")
        .contains("StackOverflowError")
        .hasLineCount(7);
  }
}

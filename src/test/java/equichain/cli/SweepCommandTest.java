package equichain.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import equichain.Cases;
import equichain.Cli;
import equichain.sweep.Axis;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SweepCommandTest {
  @TempDir Path folder;

  private JsonNode radiusSweep(String name) {
    Cli call =
        Cli.run(
            "sweep",
            Cases.path(name),
            "--vary",
            "firms.*.robust.radius=0:5:11",
            "--json",
            "--out",
            folder.resolve(name));
    assertThat(call.exit()).isZero();
    return call.json().get("points");
  }

  private static double[] series(JsonNode points, String pointer, int sign) {
    ToDoubleFunction<JsonNode> figure = point -> sign * point.get("result").at(pointer).asDouble();
    return points.valueStream().mapToDouble(figure).toArray();
  }

  private static void assertTrend(JsonNode points, String pointer, int sign) {
    assertThat(series(points, pointer, sign))
        .as(pointer)
        .hasSize(11)
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void theRobustPapersSeries() {
    JsonNode one = radiusSweep("robust-1");
    JsonNode both = radiusSweep("robust-2");
    assertThat(one.at("/0/result/links/0/flow").asDouble()).isCloseTo(16.6077586, within(1e-6));
    assertThat(one.at("/10/result/links/0/flow").asDouble()).isCloseTo(15.6492908, within(1e-6));
    assertThat(both.at("/10/result/links/2/flow").asDouble()).isCloseTo(16.2853625, within(1e-6));
    assertTrend(one, "/firms/1/throughput", 1);
    assertTrend(both, "/firms/1/throughput", -1);
    for (JsonNode points : List.of(one, both)) {
      assertTrend(points, "/firms/0/throughput", -1);
      assertTrend(points, "/markets/0/price", 1);
      assertTrend(points, "/firms/2/profit", -1);
      assertTrend(points, "/totals/costPerUnit", -1);
      assertTrend(points, "/totals/costPerUnitWithRisk", 1);
    }
    // By symmetry every link carries q at radius 0: firms cost 2·(14q² + 4q) + 4q², links 2q² +
    // 14q, buyers 4q² + 20q.
    double q = 16.6077586;
    assertThat(one.at("/0/result/totals/costPerUnit").asDouble())
        .isCloseTo((38 * q * q + 42 * q) / (4 * q), within(1e-5));
    assertThat(Cli.table(folder.resolve("robust-1/sweep.csv")))
        .filteredOn(row -> row.get("id").equals("M1") && row.get("measure").equals("profit"))
        .hasSize(11);
  }

  @Test
  void aRangeHasItsEndsAndRoundStepsExactly() {
    assertThat(Axis.parse("x", "0.1:0.7:7").values())
        .containsExactly("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
    assertThat(Axis.parse("x", "1e3:-1e3:3").values()).containsExactly("1000", "0", "-1000");
    assertThat(Axis.parse("x", "a, {\"b\":[1,2]},\"c,d\"").values())
        .containsExactly("a", "{\"b\":[1,2]}", "\"c,d\"");
  }

  @Test
  void eachPointOfAGridIsThatCommandsOwnResult() {
    JsonNode points =
        Cli.run(
                "sweep",
                "configs/critical-needs-1.json",
                "--of",
                "run",
                "--replication",
                "2",
                "--set",
                "simulation.periods=70",
                "--vary",
                "simulation.seed=1:3:3",
                "--vary",
                "simulation.order=sequential,random",
                "--json",
                "--out",
                folder.resolve("grid"))
            .json()
            .get("points");
    JsonNode alone =
        Cli.run(
                "run",
                "configs/critical-needs-1.json",
                "--replication",
                "2",
                "--set",
                "simulation.periods=70",
                "--set",
                "simulation.seed=2",
                "--set",
                "simulation.order=random",
                "--json",
                "--out",
                folder.resolve("one"))
            .json();
    assertThat(points).hasSize(6);
    assertThat(points.at("/3/values").toString())
        .isEqualTo("{\"simulation.seed\":2,\"simulation.order\":\"random\"}");
    assertThat(points.at("/3/result")).isEqualTo(alone);
  }

  @Test
  void aFailedPointIsRecordedAndTheRestGoOn() {
    Cli call =
        Cli.run(
            "sweep",
            "configs/critical-needs-1.json",
            "--of=assess",
            "--weight",
            "1",
            "--vary",
            "firms.M1.capacity=10,-1,20",
            "--json",
            "--out",
            folder);
    assertThat(call.exit()).isEqualTo(3);
    assertThat(call.json().at("/points/1/error").asString()).contains("M1.capacity");
    assertThat(call.json().at("/points/1/result").isNull()).isTrue();
    assertThat(call.json().at("/points/2/result/criticalNeeds/weight").asDouble()).isEqualTo(1);
    assertThat(Cli.table(folder.resolve("points.csv")))
        .extracting(row -> row.get("error").isEmpty())
        .containsExactly(true, false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "firms.M9.capacity=1,2 | M9",
        "firms.M1.capacty=1,2 | capacity",
        "firms.M1.capacity=0:5:0.5 | no range",
        "firms.M1.capacity=0:5 | no range",
        "firms.M1.capacity=0:5:1 | COUNT",
        "firms.M1.capacity=0:5:999999999 | COUNT",
        "firms.M1.capacity=-1,-2 | no point",
        "firms.M1.capacity= | missing",
        "capacity | PATH=VALUE"
      })
  void aBadGridIsRefused(String vary, String message) {
    Cli call =
        Cli.run("sweep", "configs/three-tier.json", "--vary", vary, "--out", folder.resolve("out"));
    assertThat(call.exit()).isEqualTo(2);
    assertThat(call.err()).contains(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}

package equichain.report;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Models to report on, and the reports of commands on them. */
record Reports(Path folder) {
  static final String SCRIPT_NAME = "</script><img src=x onerror=alert(1)>";
  static final String MARKUP_NAME = "<html><b>x";
  static final String COMMENT_NAME = "<!--<script>&amp;\u2028Łódź";

  /**
   * Two plants of capacity 60 serve a demand of 100 through one shop. The first plant is out in
   * period 5 alone, when service is 60%.
   */
  static String plants(int periods, String moreDisruptions) {
    return """
        {"format": 1, "name": "$script", "description": "$markup", "simulation": {"periods": $periods},
         "firms": [
          {"id": "$script", "owner": "$comment", "cost": {"linear": 10, "quadratic": 0.1}, "capacity": 60},
          {"id": "Other", "cost": {"linear": 12, "quadratic": 0.1}, "capacity": 60},
          {"id": "$markup", "cost": {"linear": 1, "quadratic": 0.01}}],
         "markets": [{"id": "$comment", "demand": {"type": "fixed", "quantity": 100, "maxPrice": 90}}],
         "links": [
          {"from": "$script", "to": "$markup", "mode": "$markup"},
          {"from": "Other", "to": "$markup"},
          {"from": "$markup", "to": "$comment"}],
         "scenarios": [{"id": "$markup 1", "probability": 0.1, "effects": [{"targets": ["Other"], "capacity": 0}]}],
         "disruptions": [
          {"id": "$script 1", "at": 5, "duration": 1, "effects": [{"targets": ["$script"], "capacity": 0}]}$more]}
        """
        .replace("$more", moreDisruptions)
        .replace("$periods", Integer.toString(periods))
        .replace("$script", SCRIPT_NAME)
        .replace("$markup", MARKUP_NAME)
        .replace("$comment", COMMENT_NAME);
  }

  /** An example model in which two agents have hostile names. */
  Path renamed(String example, String first, String second) throws IOException {
    return model(
        Files.readString(Path.of("configs", example))
            .replace('"' + first + '"', '"' + SCRIPT_NAME + '"')
            .replace('"' + second + '"', '"' + MARKUP_NAME + '"'));
  }

  Path model(String json) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "model", ".json"), json);
  }

  /** Runs a command, which must end with this exit code, and returns its report. */
  Path of(int exit, Object... command) throws IOException {
    Path out = Files.createTempDirectory(folder, "results");
    List<Object> arguments = new ArrayList<>(List.of(command));
    arguments.addAll(List.of("--out", out));
    Cli call = Cli.run(arguments.toArray());
    assertThat(call.exit()).as(call.err()).isEqualTo(exit);
    return out.resolve("report.html");
  }

  /** The data that a page is drawn from. */
  static JsonNode data(Path report) throws IOException {
    String html = Files.readString(report);
    int start = html.indexOf('{', html.indexOf("id=\"data\""));
    return Cli.JSON.readTree(html.substring(start, html.indexOf("</script>", start)));
  }

  static JsonNode result(Path report) throws IOException {
    return Cli.JSON.readTree(Files.readString(report.resolveSibling("result.json")));
  }
}

package equichain.results.page;

import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.Fields;
import equichain.results.Page;
import equichain.results.Release;
import equichain.results.Results;
import equichain.results.Summary;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Writes a command's results as one page that works offline. */
@Internal
public final class HtmlReport {
  public static final String FILE = "report.html";

  private static final int MOST_MESSAGES = 10;
  private static final List<String> NETWORK_SCRIPTS =
      List.of(
          "readings.js",
          "focus.js",
          "scene.js",
          "network-layout.js",
          "link-styles.js",
          "boxes.js",
          "cargo.js",
          "tiers.js",
          "map.js",
          "stores.js",
          "agent-history.js",
          "agent-plan.js",
          "inspector.js",
          "finder.js",
          "network.js",
          "state-tables.js");

  private final Fields data = new Fields();
  private final List<String> scripts = new ArrayList<>();

  /**
   * @param warnings those of the results, which can take a solve to find
   */
  public HtmlReport(String command, Model model, Results results, List<String> warnings) {
    data.put("command", command)
        .put("version", Release.VERSION)
        .put("title", model.name() == null ? "Unnamed model" : model.name())
        .put("description", model.description())
        .put("units", model.units())
        .put("inTime", model.isInTime())
        .put("faults", few(results.faults()))
        .put(
            "warnings",
            few(
                Stream.concat(warnings.stream(), model.warnings().stream().map(Object::toString))
                    .toList()));
    Page page = results.page();
    data.putAll(page.data());
    if (page.drawsNetwork()) {
      scripts.addAll(NETWORK_SCRIPTS);
    }
    scripts.addAll(page.scripts());
    if (page.showsSummary()) {
      Summary summary = new Summary();
      results.summarize(summary);
      data.put("summary", summary.blocks());
    }
  }

  private static List<String> few(List<String> messages) {
    if (messages.size() <= MOST_MESSAGES) {
      return messages;
    }
    List<String> first = new ArrayList<>(messages.subList(0, MOST_MESSAGES));
    first.add("and " + (messages.size() - MOST_MESSAGES) + " more");
    return first;
  }

  public void write(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Html.write(data, scripts, out);
    }
  }
}

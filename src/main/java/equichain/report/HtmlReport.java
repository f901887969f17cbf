package equichain.report;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.AssessResults;
import equichain.results.ExposureResults;
import equichain.results.Fields;
import equichain.results.ProtectResults;
import equichain.results.ResilientResults;
import equichain.results.Results;
import equichain.results.RunResults;
import equichain.results.SingleChainResults;
import equichain.results.SolveResults;
import equichain.results.StressResults;
import equichain.results.Summary;
import equichain.results.SweepResults;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
   * @param history of the run that gave the results; null for other commands
   */
  public HtmlReport(
      String command,
      Model model,
      Results results,
      List<String> warnings,
      @Nullable History history) {
    data.put("command", command)
        .put("title", model.name() == null ? "Unnamed model" : model.name())
        .put("description", model.description())
        .put("units", model.units())
        .put("inTime", model.isInTime())
        .put("faults", few(results.faults()))
        .put("warnings", few(warnings));
    if (results instanceof RunResults run && history != null) {
      withNetwork(RunPage.of(run, history), "replay.js", "page-run.js");
    } else if (results instanceof SolveResults solve) {
      withNetwork(StatePage.of(solve), "page-solve.js");
    } else if (results instanceof AssessResults assess) {
      withNetwork(AssessPage.of(model, assess.assessment()), "page-assess.js");
      withSummary(results);
    } else if (results instanceof ExposureResults exposure) {
      with(ExposurePage.of(exposure), "page-exposure.js");
    } else if (results instanceof SweepResults sweep) {
      with(SweepPage.of(sweep), "heat-map.js", "page-sweep.js");
    } else if (results instanceof ResilientResults resilient) {
      withNetwork(DesignPage.of(model, resilient.design()), "page-resilient.js");
      withSummary(results);
    } else if (results instanceof SingleChainResults chain) {
      withNetwork(DesignPage.of(model, chain.design()), "page-single-chain.js");
      withSummary(results);
    } else if (results instanceof ProtectResults protect) {
      with(ProtectPage.of(protect), "page-protect.js");
    } else if (results instanceof StressResults stress) {
      with(StressPage.of(stress), "page-stress.js");
    } else {
      Terms terms = Terms.of(model);
      withNetwork(
          StatePage.drawing(terms, new State(terms.network.structure), Scales.of(terms)),
          "page-plain.js");
      withSummary(results);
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

  private void withNetwork(Fields pageData, String... ownScripts) {
    scripts.addAll(NETWORK_SCRIPTS);
    with(pageData, ownScripts);
  }

  private void with(Fields pageData, String... ownScripts) {
    data.putAll(pageData);
    scripts.addAll(List.of(ownScripts));
  }

  private void withSummary(Results results) {
    Summary summary = new Summary();
    results.summarize(summary);
    data.put("summary", summary.blocks());
  }

  public void write(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      Html.write(data, scripts, out);
    }
  }
}

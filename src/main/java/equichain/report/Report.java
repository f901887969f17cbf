package equichain.report;

import equichain.assess.Assessment;
import equichain.design.DesignResult;
import equichain.design.ResilientDesign;
import equichain.design.SingleChainDesign;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.exposure.ExposureResult;
import equichain.model.Model;
import equichain.protect.ProtectResult;
import equichain.results.AssessResults;
import equichain.results.ExposureResults;
import equichain.results.ProtectResults;
import equichain.results.ResilientResults;
import equichain.results.Results;
import equichain.results.RunResults;
import equichain.results.SingleChainResults;
import equichain.results.SolveResults;
import equichain.results.Story;
import equichain.results.StressResults;
import equichain.results.StressSource;
import equichain.stress.StressResult;
import equichain.study.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The page that the command line writes as report.html.
 *
 * <pre>{@code
 * Report.ofRun(model, 0).write(Path.of("run.html"));
 * }</pre>
 */
public final class Report {
  private final HtmlReport page;

  private Report(String command, Model model, Results results, @Nullable History history) {
    page = new HtmlReport(command, model, results, results.warnings(), history);
  }

  /** Plays a replication of a model, and reports on it. */
  public static Report ofRun(Model model, long replication) {
    History history = new History();
    Story story = new Story();
    Run run =
        Run.of(model)
            .replication(replication)
            .observe(history)
            .observe(story)
            .onRound(history::trace);
    return new Report(
        "run", model, new RunResults(model, run.execute(), null, null, story), history);
  }

  /** Solves a scenario, or with null the normal state, and reports on it. */
  public static Report ofSolve(Model model, @Nullable String scenario, SolverSettings settings) {
    Results results = new SolveResults(Solver.solve(model, scenario, settings), settings, scenario);
    return new Report("solve", model, results, null);
  }

  /** Reports on an assessment of this model. */
  public static Report of(Model model, Assessment assessment) {
    return new Report("assess", model, new AssessResults(assessment), null);
  }

  /** Reports on the exposures of this model. */
  public static Report of(Model model, ExposureResult exposure) {
    return new Report(
        "exposure", model, new ExposureResults(model, exposure, null, List.of()), null);
  }

  /** Reports on a design that was chosen from this model. */
  public static Report of(Model model, DesignResult design) {
    Results results =
        design instanceof SingleChainDesign chain
            ? new SingleChainResults(chain)
            : new ResilientResults((ResilientDesign) design, List.of());
    return new Report("design", model, results, null);
  }

  /** Reports on a stress test, whose models go by their numbers from 1. */
  public static Report of(StressResult stress) {
    List<StressSource> sources =
        IntStream.rangeClosed(1, stress.alternatives().size())
            .mapToObj(number -> new StressSource("model " + number, null, List.of()))
            .toList();
    return new Report(
        "stress", stress.alternatives().get(0).model(), new StressResults(stress, sources), null);
  }

  /** Reports on a choice of remedies. */
  public static Report of(ProtectResult protect) {
    return new Report("protect", protect.model(), new ProtectResults(protect), null);
  }

  /** Writes the page, over any file of that name. */
  public void write(Path file) throws IOException {
    page.write(file);
  }
}

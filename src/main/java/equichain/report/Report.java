package equichain.report;

import equichain.assess.Assessment;
import equichain.design.DesignResult;
import equichain.equilibrium.Solver;
import equichain.equilibrium.SolverSettings;
import equichain.exposure.ExposureResult;
import equichain.model.Model;
import equichain.protect.ProtectResult;
import equichain.results.Results;
import equichain.results.assess.AssessResults;
import equichain.results.design.DesignResults;
import equichain.results.exposure.ExposureResults;
import equichain.results.page.HtmlReport;
import equichain.results.protect.ProtectResults;
import equichain.results.run.OpeningDynamics;
import equichain.results.run.RunRecording;
import equichain.results.run.RunResults;
import equichain.results.run.Story;
import equichain.results.solve.SolveResults;
import equichain.results.stress.StressResults;
import equichain.results.stress.StressSource;
import equichain.stress.StressResult;
import equichain.study.OpeningWatch;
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

  private Report(String command, Model model, Results results) {
    page = new HtmlReport(command, model, results, results.warnings());
  }

  /** Plays a replication of a model, and reports on it. */
  public static Report ofRun(Model model, long replication) {
    RunRecording recording = new RunRecording();
    Story story = new Story();
    OpeningWatch watch = new OpeningWatch(List.of(), false);
    Run run =
        Run.of(model)
            .replication(replication)
            .observe(recording)
            .observe(story)
            .observe(watch)
            .onRound(recording::trace);
    return new Report(
        "run",
        model,
        new RunResults(
            model,
            run.execute(),
            null,
            null,
            false,
            story,
            new OpeningDynamics(watch, false),
            recording));
  }

  /** Solves a scenario, or with null the normal state, and reports on it. */
  public static Report ofSolve(Model model, @Nullable String scenario, SolverSettings settings) {
    Results results =
        new SolveResults(Solver.solve(model, scenario, settings), settings, scenario, null);
    return new Report("solve", model, results);
  }

  /** Reports on an assessment of this model. */
  public static Report of(Model model, Assessment assessment) {
    return new Report("assess", model, new AssessResults(model, assessment));
  }

  /** Reports on the exposures of this model. */
  public static Report of(Model model, ExposureResult exposure) {
    return new Report("exposure", model, new ExposureResults(model, exposure, null, List.of()));
  }

  /** Reports on a design that was chosen from this model. */
  public static Report of(Model model, DesignResult design) {
    return new Report("design", model, DesignResults.of(model, design, List.of(), false));
  }

  /** Reports on a stress test, whose models go by their numbers from 1. */
  public static Report of(StressResult stress) {
    List<StressSource> sources =
        IntStream.rangeClosed(1, stress.alternatives().size())
            .mapToObj(number -> new StressSource("model " + number, null, List.of()))
            .toList();
    return new Report(
        "stress", stress.alternatives().get(0).model(), new StressResults(stress, sources, null));
  }

  /** Reports on a choice of remedies. */
  public static Report of(ProtectResult protect) {
    return new Report("protect", protect.model(), new ProtectResults(protect));
  }

  /** Writes the page, over any file of that name. */
  public void write(Path file) throws IOException {
    page.write(file);
  }
}

package equichain.cli;

import equichain.exposure.Closure;
import equichain.model.Model;
import equichain.model.ModelException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code run} that put one closure in the place of the file's disruptions. */
final class DownOptions {
  private static final List<String> PLACES =
      List.of("down", "for", "at", "capacity", "only", "tags", "worst", "checks", "threads");

  @Option(
      names = "--down",
      paramLabel = "ID[,ID]",
      description =
          "Close these firms, links, resources or tags in place of the file's disruptions, and run until the network has recovered.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--for",
      paramLabel = "N",
      split = ",",
      description =
          "The periods that they are down, or a number for each. Default: the timeToRecover of each, or 10.")
  List<Integer> periods = new ArrayList<>();

  @Option(
      names = "--at",
      paramLabel = "T",
      description = "The period that they close in. Default: 0.")
  @Nullable Integer start;

  @Option(
      names = "--capacity",
      paramLabel = "SHARE",
      description = "The share of their capacity that is left. Default: 0.")
  @Nullable Double capacity;

  /** The model itself if nothing is down. */
  Model applyTo(Model model, Job.Context context) {
    if (names.isEmpty()) {
      if (!periods.isEmpty() || start != null || capacity != null) {
        throw new ModelException(
            !periods.isEmpty() ? "--for" : start != null ? "--at" : "--capacity",
            "this describes a closure; name what closes with --down ID");
      }
      return model;
    }
    Closure.Applied applied = namingOptions(() -> closure().apply(model));
    if (context.changes().stream().anyMatch(change -> change.startsWith("simulation.periods="))) {
      context
          .warn()
          .accept("--down runs until the network has recovered, whatever simulation.periods is");
    }
    if (start == null && model.hasSeasons()) {
      context
          .warn()
          .accept(
              "the closure starts in period 0, and its loss depends on the season; --at sets another start, and exposure finds the worst");
    }
    if (!applied.recovers()) {
      context
          .warn()
          .accept(
              "the network does not get back to its opening state, as when stock or inventory is not rebuilt; the run ends after "
                  + applied.model().periods()
                  + " periods");
    }
    return applied.model();
  }

  private Closure closure() {
    return Closure.of(names.toArray(String[]::new))
        .lasting(periods.stream().mapToInt(Integer::intValue).toArray())
        .at(start == null ? 0 : start)
        .capacity(capacity == null ? 0 : capacity);
  }

  /** Does some work on closures, and puts a fault in what was asked down to its option. */
  static <T> T namingOptions(Supplier<T> work) {
    try {
      return work.get();
    } catch (ModelException refusal) {
      ModelException.Problem problem = refusal.problems().get(0);
      throw PLACES.contains(problem.place())
          ? new ModelException("--" + problem.place(), problem.message())
          : refusal;
    }
  }
}

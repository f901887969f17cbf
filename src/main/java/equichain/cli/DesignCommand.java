package equichain.cli;

import equichain.design.DesignOptions;
import equichain.design.DesignResult;
import equichain.design.Designer;
import equichain.design.Policy;
import equichain.design.Quantities;
import equichain.io.ModelFile;
import equichain.model.Keywords;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.results.Results;
import equichain.results.design.DesignResults;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "design",
    description = {
      "Find the best network, and write it as network.json.",
      "The options on quantities, policies, splits, time and scenarios are for resilient designs."
    },
    footer = "%nExample:%n  equichain design configs/smac.json --without stock")
final class DesignCommand extends ResultCommand {
  private static final int QUIET_SECONDS = 3;

  @Mixin Options options = new Options();

  static final class Options implements Job {
    @Option(
        names = "--quantities",
        paramLabel = "Q",
        description =
            "flexible (default) lets the owner sell up to its Cournot quantity, nash all of it or nothing, and published the paper's formula.")
    Quantities quantities = Quantities.FLEXIBLE;

    @Option(
        names = "--without",
        split = ",",
        paramLabel = "POLICY",
        description = "Leave out stock, backup or multi-sourcing.")
    List<String> without = new ArrayList<>();

    @Option(
        names = "--splits",
        paramLabel = "N",
        description =
            "Split a market's supply between paths in steps of 1/N; 1 allows no split."
                + " Default: any split; with nash or published quantities 4, or 2 or 1 on a large problem.")
    @Nullable Integer splits;

    @Option(
        names = "--time-limit",
        paramLabel = "SECONDS",
        description = "Then return the best design so far, with its gap. Default: 60.")
    @Nullable Double timeLimit;

    @Option(
        names = "--gap",
        paramLabel = "G",
        description = "The relative gap within which a design counts as optimal. Default: 1e-4.")
    @Nullable Double gap;

    @Option(
        names = "--max-scenarios",
        paramLabel = "N",
        description = "With more scenarios, design on N draws. Default: 256.")
    @Nullable Integer maxScenarios;

    @Option(
        names = "--fresh-draws",
        paramLabel = "N",
        description = "Value a sampled design on N fresh draws. Default: 2,048.")
    @Nullable Integer freshDraws;

    @Option(
        names = "--no-comparison",
        description = "Skip the design that ignores disruptions, and what each policy adds.")
    boolean noComparison;

    @Override
    public Results compute(Model model, Context context) {
      List<Policy> leftOut = without.stream().map(Options::policy).distinct().sorted().toList();
      DesignResult result = Designer.design(model, designOptions().without(leftOut));
      return DesignResults.of(
          model, result, leftOut, quantities == Quantities.FLEXIBLE && splits == null);
    }

    @Override
    public Results prepared(Model model, Context context, Function<Model, Results> work) {
      throw new ModelException(
          "reserves", "a design chooses its own stock and backups; leave the reserves out");
    }

    private DesignOptions designOptions() {
      DesignOptions chosen =
          DesignOptions.DEFAULT.withQuantities(quantities).withComparison(!noComparison);
      if (splits != null) {
        chosen = chosen.withSplits(splits);
      }
      if (timeLimit != null) {
        chosen = chosen.withTimeLimit(Duration.ofNanos((long) Math.ceil(1e9 * timeLimit)));
      }
      if (gap != null) {
        chosen = chosen.withGap(gap);
      }
      if (maxScenarios != null) {
        chosen = chosen.withMaxScenarios(maxScenarios);
      }
      return freshDraws == null ? chosen : chosen.withFreshDraws(freshDraws);
    }

    private static Policy policy(String word) {
      return Arrays.stream(Policy.values())
          .filter(policy -> Keywords.of(policy).equalsIgnoreCase(word.strip()))
          .findAny()
          .orElseThrow(
              () ->
                  new ModelException(
                      "--without " + word,
                      "there is no such policy; use stock, backup or multi-sourcing"));
    }
  }

  @Override
  Results compute(ModelFile file, Model model, Job.Context context) {
    // The solver tells nothing while it works, so progress is the seconds used of the limit.
    long limit = Math.max(1, options.designOptions().timeLimit().toSeconds());
    AtomicLong seconds = new AtomicLong(QUIET_SECONDS);
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    ScheduledFuture<?> ticks =
        clock.scheduleAtFixedRate(
            () -> context.progress().accept(Math.min(limit, seconds.getAndIncrement()), limit),
            QUIET_SECONDS,
            1,
            TimeUnit.SECONDS);
    try {
      return options.compute(model, context);
    } finally {
      ticks.cancel(false);
      clock.shutdown();
    }
  }

  @Override
  Job job() {
    return options;
  }
}

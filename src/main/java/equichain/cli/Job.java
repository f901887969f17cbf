package equichain.cli;

import equichain.accounts.Yardstick;
import equichain.agents.Population;
import equichain.economy.Terms;
import equichain.model.Model;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.prepare.PreparedResults;
import equichain.simulation.RunSetup;
import equichain.study.EquilibriumStart;
import equichain.study.Preparation;
import equichain.study.Preparer;
import equichain.study.SolverEngine;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command's own options, and the work that they ask for. A sweep runs a job at each point. */
interface Job {
  /** Several threads may call this at once. */
  Results compute(Model model, Context context);

  /**
   * For a tornado or samples, which keep only the headlines, and so can leave out costly work.
   *
   * @param crossChecked whether agents are to replay what the solver plays
   */
  default Results computeHeadlines(Model model, Context context, boolean crossChecked) {
    return compute(model, context);
  }

  /** Chooses a model's open reserves, and then does some work on the model that holds them. */
  default Results prepared(Model model, Context context, Function<Model, Results> work) {
    return preparedBySolver(model, context, work);
  }

  static Results preparedBySolver(Model model, Context context, Function<Model, Results> work) {
    Preparation preparation = new Preparer(model, context.progress()).bySolver();
    return new PreparedResults(preparation, null, false, work.apply(preparation.model()));
  }

  /** Whether holders learn in it, if the model has them do so. */
  default boolean letsLearn() {
    return false;
  }

  /** Called once before a sweep, with the model that its points are to be measured against. */
  default void compareWith(Model first) {}

  /**
   * What a job may use.
   *
   * @param folder for files that are written while computing; null in a sweep
   * @param progress takes how much is done, and of how much
   * @param warn takes a warning that should not wait for the results
   * @param withPage whether the results will be asked for their page
   * @param file the model's file
   * @param changes what made the model from its file, each as {@code PATH=VALUE}
   */
  record Context(
      @Nullable ResultFolder folder,
      int threads,
      BiConsumer<Long, Long> progress,
      Consumer<String> warn,
      boolean withPage,
      Path file,
      List<String> changes) {
    /** For one point of a sweep, which has a single thread. */
    Context atPoint(List<String> further) {
      return new Context(
          null,
          1,
          (done, total) -> {},
          warning -> {},
          false,
          file,
          Stream.concat(changes.stream(), further.stream()).toList());
    }
  }

  /** A model whose agents cannot play is no yardstick; each point of the sweep then has its own. */
  static Yardstick yardstickOf(Model given, long replication) {
    Model first = given.hasOpenReserves() ? Preparation.bySolver(given).model() : given;
    try {
      Population.requireFit(first);
    } catch (ModelException unfit) {
      return Yardstick.OWN;
    }
    return EquilibriumStart.handedTo(RunSetup.of(Terms.of(first)))
        .with(SolverEngine.chosenBy(first, Settings.Engine.AGENTS))
        .yardstick(replication);
  }
}

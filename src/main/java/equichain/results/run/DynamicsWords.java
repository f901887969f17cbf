package equichain.results.run;

import static equichain.results.Summary.count;
import static equichain.results.Summary.number;
import static equichain.results.Summary.word;

import equichain.model.Model;
import equichain.model.Settings;
import equichain.results.Summary;
import equichain.simulation.Episode;
import equichain.study.Dynamics;
import equichain.study.LongRun;
import equichain.study.Stability;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a person how stable the opening's equilibrium is, and what play does in the long run. */
record DynamicsWords(Model model, Episode opening, Dynamics dynamics) {

  /** None where the default rule simply settled. */
  List<String> paragraphs() {
    return Stream.of(longRun(), stability()).filter(words -> !words.isEmpty()).toList();
  }

  private String stability() {
    Stability found = dynamics.stability();
    if (found == null) {
      Settings settings = model.simulation();
      boolean usual = settings.rule() == Settings.Rule.BEST_RESPONSE && settings.inertia() == null;
      return usual ? "" : "No stability is given: " + dynamics.stabilityNote() + ".";
    }
    String verdict =
        (found.at() == Stability.Point.AGENTS ? "This equilibrium" : "The solver's equilibrium")
            + " is "
            + word(found.verdict());
    if (Double.isInfinite(found.radius())) {
      return verdict
          + ": a reply jumps there, as it does with linear costs, so a round has no radius.";
    }
    String where =
        found.bounds().isEmpty()
            ? "a reply has a kink there"
            : found.bounds().get(0) + " is at a bound";
    return verdict
        + ": a round multiplies the worst small departure from it by "
        + number(found.radius())
        + "."
        + (found.oneSided() ? " That is one-sided, as " + where + "." : "");
  }

  private String longRun() {
    LongRun found = dynamics.longRun();
    if (opening.status() != Episode.Status.UNSETTLED
        || model.simulation().engine() == Settings.Engine.SOLVER) {
      return "";
    }
    if (found.behaviour() == null) {
      return "These rounds do not show what play does in the long run; raise simulation.maxRounds.";
    }
    return switch (found.behaviour()) {
      case SETTLES -> "";
      case SLOW ->
          "Play is slow: it would settle in about " + rough(found.roundsNeeded()) + " more rounds.";
      case CYCLE ->
          "In the long run, play falls into a cycle"
              + (found.cycleLength() == null
                  ? "."
                  : " of " + count(found.cycleLength(), "round") + ".");
      case QUASI_PERIODIC ->
          "Play is quasi-periodic: it circles without repeating, and nearby paths keep their distance.";
      case CHAOTIC ->
          "Play is chaotic: nearby paths part, with a Lyapunov exponent of about "
              + rough(found.lyapunov())
              + " a round.";
      case NOISY -> "Play is noisy: chance keeps it moving.";
      case DIVERGES -> "In the long run, play diverges.";
    };
  }

  /** An estimate deserves two digits. */
  private static String rough(@Nullable Double value) {
    return number(
        value == null || !Double.isFinite(value)
            ? value
            : (Number) new BigDecimal(value, new MathContext(2)).doubleValue());
  }

  void summarize(Summary summary) {
    paragraphs().forEach(summary::say);
    List<LongRun.Fluctuation> fluctuations = dynamics.longRun().fluctuations();
    if (!fluctuations.isEmpty()) {
      summary.table(
          List.of("throughput or price of", "equilibrium", "mean", "spread"),
          fluctuations,
          one ->
              List.of(
                  one.id(), number(one.equilibrium()), number(one.mean()), number(one.spread())),
          "result.json");
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Stability found = dynamics.stability();
    boolean unstable = found != null && found.verdict() == Stability.Verdict.UNSTABLE;
    if (opening.status() == Episode.Status.SETTLED && (unstable || dynamics.leftWhenNudged())) {
      warnings.add(
          "the agents settled at an unstable equilibrium, which they leave after a small nudge; try simulation.nudge=0.01, or --starts");
    }
    if (model.simulation().start() == Settings.Start.EQUILIBRIUM) {
      warnings.add(
          "the agents started from the solver's equilibrium, so the opening's cross-check does not show that they would find it");
    }
    return warnings;
  }
}

package equichain.results.run;

import equichain.accounts.Money;
import equichain.conditions.MarketPower;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.model.Prices;
import equichain.model.Settings;
import equichain.policy.Bullwhip;
import equichain.results.About;
import equichain.results.Attractor;
import equichain.results.CsvTable;
import equichain.results.Fields;
import equichain.results.LossWords;
import equichain.results.Page;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.results.page.BasinResults;
import equichain.results.state.StateTables;
import equichain.simulation.Episode;
import equichain.simulation.Impact;
import equichain.study.Check;
import equichain.study.RunResult;
import equichain.study.Starts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of {@code run}.
 *
 * @param isClosure whether it played a closure, which sets its length
 * @param story one that never watched the run tells nothing
 * @param recording null if no page will be asked for
 */
@Internal
public record RunResults(
    Model model,
    RunResult run,
    @Nullable Starts starts,
    @Nullable String owner,
    boolean isClosure,
    Story story,
    OpeningDynamics dynamics,
    @Nullable RunRecording recording)
    implements Results {
  static final String NOT_ITS_DIP = "not its dip";

  /** The owner whose profit leads; null if the loss does. */
  RunResult.@Nullable Owner leader() {
    return run.owners().stream().filter(one -> one.id().equals(owner)).findFirst().orElse(null);
  }

  Optional<LearningResults> learning() {
    return Optional.ofNullable(run.learning())
        .map(learnt -> new LearningResults(model, run, learnt, leader()));
  }

  /** What the loss comes from. */
  String cause() {
    return run.learning() == null ? "the disruptions" : "the disruptions and changed reserves";
  }

  /** What the disruptions cost, in paragraphs; none if there was no whole run. */
  List<String> lossInWords() {
    if (run.periods() == 0 || run.service() == null) {
      return List.of();
    }
    Money money = run.money();
    String over = "Over " + new UnitWords(model.units()).periods(run.periods()) + ", ";
    List<String> paragraphs = new ArrayList<>();
    RunResult.Owner leader = leader();
    if (leader != null) {
      paragraphs.add(
          leader.id()
              + " "
              + LossWords.lostOrGained(leader.loss())
              + " by "
              + cause()
              + ": its profit was "
              + Summary.number(leader.profit())
              + ", against "
              + Summary.number(leader.baselineProfit())
              + " with none."
              + new CaveatWords(model, run).ofOwner());
    }
    if (run.impacts().isEmpty() && money.loss() == 0) {
      paragraphs.add(
          over
              + "no disruption struck, so there was no loss. The surplus of buyers and firms together was "
              + Summary.number(money.surplus())
              + ".");
    } else {
      paragraphs.add(
          LossWords.whole(over + cause(), money, new UnitWords(model.units()))
              + " "
              + LossWords.bearers(money, model));
      paragraphs.add(new PolicyWords(model, run).plannedLoss());
      paragraphs.add(LossWords.unsettled(money));
      paragraphs.add(new CaveatWords(model, run).ofTargets());
      paragraphs.add(CaveatWords.ofAttitudes(model));
    }
    learning().ifPresent(learnt -> paragraphs.add(learnt.inWords()));
    paragraphs.add(story.ending(!isClosure));
    if (run.unmet() > 0 && Summary.percent(run.service()).equals(Summary.percent(1.0))) {
      paragraphs.add(
          "Demand of "
              + Summary.number(run.unmet())
              + " went unmet, which is too small a share to show in the service.");
    }
    return paragraphs.stream().filter(paragraph -> !paragraph.isEmpty()).toList();
  }

  /** An event's time to recover where a number would mislead or there is none; otherwise null. */
  @Nullable String recoveryInWords(Impact event) {
    Double time = event.timeToRecover();
    if (time == null) {
      return event.end() == null && !Boolean.FALSE.equals(story.recovered()) ? "never" : "not yet";
    }
    Double lowest = event.lowestService();
    Double usual = run.baselineService();
    return time == 0 && lowest != null && usual != null && lowest < (1 - Chapter.FELT) * usual
        ? NOT_ITS_DIP
        : null;
  }

  private boolean bySolver() {
    return run.engine() == Settings.Engine.SOLVER;
  }

  @Override
  public Fields fields() {
    Episode opening = run.openingEpisode();
    Fields fields =
        new Fields()
            .put("seed", model.simulation().seed())
            .put("replication", run.replication())
            .put("engine", run.engine())
            .put("periods", run.periods())
            .put("unsettledPeriods", run.unsettledPeriods())
            .putAll(money())
            .put("recovered", story.recovered())
            .put("owner", leader())
            .putAll(Fields.of(run.caveats()).without("plannedTooShort", "pricesUnsettled"))
            .put("service", run.service())
            .put("baselineService", run.baselineService())
            .put("unmet", run.unmet())
            .put("profit", run.profit())
            .put("baselineProfit", run.baselineProfit())
            .put(
                "opening",
                Fields.of(opening)
                    .without("period", "lastPeriod", "overshoot")
                    .putAll(dynamics.fields())
                    .putAll(run.opening()))
            .put("final", run.last())
            .put("earnings", run.earnings())
            .put("owners", run.owners())
            .put(
                "products",
                run.products().stream().filter(product -> !product.id().isEmpty()).toList())
            .put("checks", run.checks())
            .put("episodes", run.episodes())
            .put("events", run.impacts());
    if (run.engine() == Settings.Engine.POLICIES) {
      fields
          .put("plannedLoss", run.plannedLoss())
          .put("bullwhip", run.bullwhip().stream().map(RunResults::withId).toList());
    }
    learning().ifPresent(learnt -> fields.put("learning", learnt.fields()));
    if (starts != null) {
      fields.put("starts", Fields.of(starts).without("equilibria", "basins"));
      fields.put(
          "equilibria",
          starts.equilibria().stream()
              .map(
                  reached ->
                      Fields.of(reached)
                          .without("check", "outcome")
                          .putAll(reached.check())
                          .without("period")
                          .putAll(reached.outcome()))
              .toList());
    }
    return fields;
  }

  /** Sums over a run that broke off would pass for those of a whole one. */
  private Fields money() {
    Fields sums = new Fields().put("loss", null).putAll(run.money());
    if (run.service() == null) {
      List.copyOf(sums.asMap().keySet()).forEach(name -> sums.put(name, null));
    }
    return sums;
  }

  /** A sweep names the items of a list by their ids. */
  private static Fields withId(Bullwhip store) {
    String id = store.firm() + (store.product() == null ? "" : "/" + store.product());
    return new Fields().put("id", id).putAll(store);
  }

  @Override
  public Fields headlines() {
    Episode opening = run.openingEpisode();
    Fields headlines =
        new Fields().put("opening", opening.status()).put("rounds", opening.rounds());
    if (run.periods() == 0) {
      return headlines.put("rate", opening.rate()).putAll(dynamics.headlines(opening));
    }
    RunResult.Owner leader = leader();
    Fields leading =
        leader == null
            ? new Fields()
            : new Fields().put("profit of " + leader.id(), leader.profit());
    return leading
        .put("loss", money().asMap().get("loss"))
        .put("surplus", money().asMap().get("surplus"))
        .put("service", run.service())
        .put("profit", run.profit())
        .putAll(headlines)
        .putAll(dynamics.headlines(opening));
  }

  @Override
  public Attractor attractor(int rounds) {
    return dynamics.attractor(run.openingEpisode(), rounds);
  }

  DynamicsWords dynamicsInWords() {
    return new DynamicsWords(model, run.openingEpisode(), dynamics.found());
  }

  @Override
  public void writeFiles(ResultFolder folder) {
    StateTables.writeTables(run.opening(), folder);
    learning().ifPresent(learnt -> learnt.write(folder));
    folder.writeTable("checks.csv", Check.class, run.checks());
    try (CsvTable events =
        folder.table(
            "events.csv", CsvTable.columnsOf(List.of("id", "start", "end"), Impact.class))) {
      run.impacts().forEach(events::add);
    }
    try (CsvTable episodes =
        folder.table(
            "episodes.csv", CsvTable.columnsOf(Episode.class, "overshootMarket", "newPrice"))) {
      for (Episode episode : run.episodes()) {
        Episode.Overshoot overshoot = episode.overshoot();
        Fields row = Fields.of(episode);
        episodes.add(
            overshoot == null
                ? row
                : row.put("overshoot", overshoot.amount())
                    .put("overshootMarket", overshoot.market())
                    .put("newPrice", overshoot.newPrice()));
      }
    }
    if (starts != null) {
      new BasinResults(starts.basins()).write(folder, "starts.csv");
      try (CsvTable table =
          folder.table(
              "equilibria.csv",
              About.link("link"),
              "equilibrium",
              "share",
              "verdict",
              "link",
              "flow")) {
        for (int i = 0; i < starts.equilibria().size(); i++) {
          Starts.Reached reached = starts.equilibria().get(i);
          for (var link : reached.outcome().links()) {
            table.row(i + 1, reached.share(), reached.check().verdict(), link.id(), link.flow());
          }
        }
      }
    }
  }

  @Override
  public void summarize(Summary summary) {
    lossInWords().forEach(summary::say);
    story.paragraphs(run).forEach(paragraph -> summary.gap().say(paragraph));
    new RunSummary(this, model, run, summary).write(starts, story.plansLeftOut() > 0);
  }

  @Override
  public List<String> faults() {
    List<String> faults = new ArrayList<>();
    // A run that broke off has no totals, so that stays a fault.
    boolean allowed =
        dynamics.allowsUnsettled()
            && !bySolver()
            && (run.service() != null || model.periods() == 0);
    if (run.openingEpisode().status() != Episode.Status.SETTLED && !allowed) {
      faults.add(
          (bySolver() ? "the solver found no equilibrium" : "the agents did not settle")
              + " at the opening ("
              + Summary.word(run.openingEpisode().status())
              + ")");
    } else if (run.service() == null && !allowed) {
      faults.add("the agents diverged in period " + run.periods() + ", and the run stopped there");
    }
    learning().ifPresent(learnt -> faults.addAll(learnt.faults()));
    faults.addAll(new CaveatWords(model, run).faults());
    List<Check> checks =
        Stream.concat(
                run.checks().stream(),
                starts == null
                    ? Stream.empty()
                    : starts.equilibria().stream().map(Starts.Reached::check))
            .toList();
    long mismatches =
        checks.stream().filter(check -> check.verdict() == Check.Verdict.MISMATCH).count();
    if (mismatches > 0) {
      faults.add(
          Summary.count(mismatches, "cross-check")
              + " found a mismatch between the agents and the solver");
    }
    long unchecked = checks.stream().filter(check -> check.distance() == null).count();
    if (unchecked > 0) {
      faults.add("the solver failed in " + Summary.count(unchecked, "cross-check"));
    }
    return faults;
  }

  @Override
  public List<String> warnings() {
    long failed =
        run.checks().stream()
            .skip(bySolver() ? 0 : 1)
            .filter(check -> check.verdict() == Check.Verdict.UNSETTLED)
            .count();
    List<String> warnings = new ArrayList<>();
    warnings.addAll(new CaveatWords(model, run).warnings());
    warnings.addAll(dynamicsInWords().warnings());
    warnings.addAll(new PolicyWords(model, run).warnings());
    learning().ifPresent(learnt -> warnings.addAll(learnt.warnings()));
    story.warning().ifPresent(warnings::add);
    if (story.plansLeftOut() > 0) {
      warnings.add(
          "the agents did not check "
              + Summary.count(story.plansLeftOut(), "plan")
              + " of the solver's, as that would take minutes or more heap at this size; with simulation.engine=agents they play every plan, and the solver checks them");
    }
    if (failed > 0 && bySolver()) {
      warnings.add(
          "the agents failed to settle in "
              + Summary.count(failed, "cross-check")
              + ", so they do not confirm the solver there; see checks.csv");
    } else if (failed > 0) {
      warnings.add(
          "the agents failed to settle after "
              + Summary.count(failed, "change")
              + " of conditions; see episodes.csv");
    }
    long open = run.checks().stream().filter(Check::openPrices).count();
    if (open > 0 && !Prices.areAllAgreed(model)) {
      warnings.add(
          "prices were open in "
              + Summary.count(open, "cross-check")
              + ": others would be equilibria too. Those nearest to the usual were taken; with --owner, a run says where others could change that owner's loss");
    }
    List<String> doubts =
        run.checks().stream().map(Check::nashDoubt).filter(Objects::nonNull).toList();
    if (!doubts.isEmpty()) {
      warnings.add(
          "in "
              + Summary.count(doubts.size(), "cross-check")
              + ", "
              + MarketPower.WARNING
              + ". In the first, "
              + doubts.get(0)
              + "; see checks.csv");
    }
    return warnings;
  }

  @Override
  public Page page() {
    Fields data = RunPage.of(this, Objects.requireNonNull(recording, "the run was not recorded"));
    return Page.of(data, "replay.js", "scatter.js", "dynamics.js", "page-run.js").withNetwork();
  }
}

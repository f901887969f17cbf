package equichain.results.run;

import equichain.economy.Problem;
import equichain.economy.State;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Internal;
import equichain.model.Outcome;
import equichain.policy.PolicyChain;
import equichain.results.Fields;
import equichain.results.page.Excerpt;
import equichain.results.page.Frame;
import equichain.results.page.NetworkSnapshot;
import equichain.results.page.Shipments;
import equichain.results.state.StatePage;
import equichain.simulation.Episode;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Simulation;
import equichain.study.RunResult;
import equichain.study.TracePoint;
import equichain.view.Negligible;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Watches one run for its report, in memory that does not grow with the periods. */
@Internal
public final class RunRecording implements Observer {
  private static final int MOST_FRAMES = 1000;

  /** The numbers in all frames. At 9 bytes each, and 25 at worst, a page stays under 20 MB. */
  private static final int MOST_NUMBERS = 650_000;

  private final List<Frame> frames = new ArrayList<>();
  private final Convergence convergence = new Convergence();
  private @Nullable Opening opening;
  private @Nullable OrderCurves orders;

  /** What is known once the opening has ended. */
  private record Opening(
      Terms terms,
      State state,
      Scales scales,
      Excerpt excerpt,
      NetworkSnapshot snapshot,
      RunTimeline timeline,
      Shipments shipments,
      Plans plans,
      int step) {}

  public void trace(TracePoint point) {
    convergence.add(point);
  }

  @Override
  public void episodeBegan(Simulation simulation) {
    if (opening != null) {
      opening.plans().episodeBegan(simulation);
    }
  }

  @Override
  public void roundPlayed(Simulation simulation) {
    if (opening != null) {
      opening.plans().roundPlayed(simulation);
    }
  }

  @Override
  public void solverAnswered(Problem problem, State solved) {
    if (opening != null) {
      opening.plans().solverAnswered(problem, solved);
    }
  }

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    if (episode.period() == null) {
      Terms terms = simulation.terms();
      State state = simulation.state().copy();
      Scales scales = simulation.setup().scales();
      Excerpt excerpt = new Excerpt(terms, state);
      int periods = simulation.setup().periods();
      Shipments shipments = new Shipments(excerpt, terms, state);
      opening =
          new Opening(
              terms,
              state,
              scales,
              excerpt,
              NetworkSnapshot.of(excerpt, terms, state, scales).with(shipments),
              new RunTimeline(periods),
              shipments,
              new Plans(excerpt, new Negligible(terms.network, scales)),
              periodsAFrame(periods, excerpt, terms));
    }
  }

  private static int periodsAFrame(int periods, Excerpt excerpt, Terms terms) {
    int size = NetworkSnapshot.size(excerpt) + Shipments.size(excerpt, terms);
    if (periods <= Math.min(MOST_FRAMES, MOST_NUMBERS / size)) {
      return 1;
    }
    return RunTimeline.stepFor(
        periods, Math.min(MOST_FRAMES, MOST_NUMBERS / (size + Frame.rangeSize(excerpt))));
  }

  @Override
  public void warmUpClosed(Simulation simulation, PeriodTotals totals) {
    opening().shipments().send(simulation.settlement());
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    Opening known = opening();
    known.timeline().add(totals);
    PolicyChain chain = simulation.policyChain();
    if (chain != null) {
      orders = orders == null ? new OrderCurves(known.terms().network, chain) : orders;
      orders.add(chain, totals.wanted());
    }
    known.shipments().send(simulation.settlement());
    known.plans().periodClosed(simulation, totals.period());
    NetworkSnapshot snapshot =
        NetworkSnapshot.of(known.excerpt(), simulation, known.state()).with(known.shipments());
    if (totals.period() % known.step() == 0) {
      frames.add(new Frame(totals, snapshot));
    } else {
      frames.get(frames.size() - 1).add(totals, snapshot);
    }
  }

  private Opening opening() {
    return Objects.requireNonNull(opening, "the run has not been watched");
  }

  /** Another equilibrium of the undisrupted network, for the same drawing. */
  Fields snapshot(Outcome outcome) {
    Opening known = opening();
    State state = NetworkSnapshot.stateOf(known.terms().network, outcome);
    return NetworkSnapshot.of(known.excerpt(), known.terms(), state, known.scales()).fields();
  }

  Fields tables(Outcome outcome) {
    return StatePage.tables(outcome, opening().terms().network, opening().scales());
  }

  Fields fields(RunResult run) {
    Opening known = opening();
    return new Fields()
        .put("network", known.excerpt().fields())
        .put("scales", known.scales().typical())
        .put("snapshot", known.snapshot().fields())
        .put("periodsAFrame", known.step())
        .put("frames", Frame.fields(frames))
        .put("orders", orders == null ? null : orders.fields(run.bullwhip()))
        .put("plans", known.plans().fields())
        .put("timeline", known.timeline().fields(run.impacts(), run.periods()))
        .put("convergence", convergence.fields(run.episodes()));
  }
}

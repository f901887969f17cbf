package equichain.results.run;

import equichain.model.Internal;
import equichain.model.Settings;
import equichain.results.state.SharedResources;
import equichain.simulation.Episode;
import equichain.simulation.Event;
import equichain.simulation.Observer;
import equichain.simulation.PeriodTotals;
import equichain.simulation.Settlement;
import equichain.simulation.Simulation;
import equichain.study.AgentChecks;
import equichain.study.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Watches a run in time, to tell it in words. Events share a {@link Chapter} unless the earlier
 * ones have had time to reach the markets, because until then nobody can tell their effects apart.
 */
@Internal
public final class Story implements Observer {
  private static final int MOST_CHAPTERS = 5;

  private final List<Chapter> chapters = new ArrayList<>();
  private final List<Event> news = new ArrayList<>();
  private boolean inTime;
  private @Nullable Chapter current;
  private int longestLeadTime;
  private int untold;
  private int plansLeftOut;
  private final RunEnding ending = new RunEnding();
  private @Nullable SharedResources shared;

  @Override
  public void episodeEnded(Simulation simulation, Episode episode) {
    plansLeftOut +=
        simulation.setup().engineName() == Settings.Engine.SOLVER
                && AgentChecks.isTooLarge(simulation.problem())
            ? 1
            : 0;
    if (episode.period() == null) {
      shared =
          new SharedResources(simulation.terms().network)
              .note(simulation.terms(), simulation.state(), simulation.setup().scales());
    }
    if (episode.period() == null && simulation.terms().network.isInTime()) {
      inTime = true;
      longestLeadTime = simulation.terms().longestLeadTime();
    }
  }

  @Override
  public void eventKnown(Event event) {
    if (inTime) {
      news.add(event);
      ending.add(event);
    }
  }

  @Override
  public void warmUpClosed(Simulation simulation, PeriodTotals totals) {
    takeUpNews(simulation, totals.period());
    if (current != null && simulation.hasRecovered()) {
      chapters.remove(current);
      current = null;
    }
  }

  @Override
  public void periodClosed(Simulation simulation, PeriodTotals totals) {
    if (inTime) {
      ending.add(simulation, totals);
    }
    Settlement shipped = simulation.settlement();
    Objects.requireNonNull(shared)
        .note(shipped.terms(), shipped.shipped(), simulation.setup().scales());
    takeUpNews(simulation, totals.period());
    if (current != null) {
      current.add(simulation, totals);
      current = simulation.hasRecovered() && totals.disruptions() == 0 ? null : current;
    }
  }

  private void takeUpNews(Simulation simulation, int period) {
    if (news.isEmpty()) {
      return;
    }
    Chapter chapter = current;
    if (chapter == null || chapter.isOver(period, longestLeadTime)) {
      keepCostliest();
      chapter = new Chapter(simulation.setup());
      chapters.add(chapter);
    }
    for (Event event : news) {
      chapter.add(event, period);
    }
    news.clear();
    current = chapter;
  }

  private void keepCostliest() {
    if (chapters.size() > MOST_CHAPTERS) {
      chapters.stream()
          .min(Comparator.comparingDouble(Chapter::weight))
          .ifPresent(chapters::remove);
      untold++;
    }
  }

  /** Whether the latest period was one of a steady state; null for a model without time. */
  @Nullable Boolean recovered() {
    return ending.rests();
  }

  /** What the end of the run leaves out of its loss; empty if nothing. */
  String ending(boolean canLengthen) {
    return ending.inWords(longestLeadTime, canLengthen);
  }

  Optional<String> warning() {
    return shared == null ? Optional.empty() : shared.warning();
  }

  /** The solver's plans that are too large for the agents to check. */
  int plansLeftOut() {
    return plansLeftOut;
  }

  boolean hasAChapterForEachOf(int events) {
    return untold == 0 && chapters.size() == events;
  }

  /** In order of time; none for a model without time, or a run that broke off. */
  List<String> paragraphs(RunResult run) {
    keepCostliest();
    List<String> paragraphs = new ArrayList<>();
    if (run.service() != null) {
      chapters.forEach(chapter -> paragraphs.add(chapter.told(run, chapter.equals(current))));
      if (untold > 0) {
        paragraphs.add(
            "Those were the costliest stretches of the run; events.csv has every disruption.");
      }
    }
    return paragraphs;
  }
}

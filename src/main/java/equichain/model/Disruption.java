package equichain.model;

import static equichain.model.ValueRange.NOT_NEGATIVE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of events. Each is in force on [start, start + duration), and then recovers. */
public sealed interface Disruption
    permits Disruption.Scripted, Disruption.RandomStream, Disruption.ScenarioDraws {

  /** The id, which also names the disruption's random stream. */
  String id();

  /** The periods after an event's end over which its factors return linearly to 1. */
  double recovery();

  /** What agents know of its events. */
  Foresight foresight();

  /** This disruption with other foresight. */
  Disruption withForesight(Foresight known);

  /** Its own effects; none where they come from the scenarios. */
  default List<Effect> effects() {
    return List.of();
  }

  /** One event at a set time; with a null duration it lasts for good. */
  record Scripted(
      String id,
      List<Effect> effects,
      double at,
      @Nullable RandomValue duration,
      double recovery,
      Foresight foresight)
      implements Disruption {
    static final FieldTable<Scripted> FIELDS =
        new FieldTable<>(
                Scripted.class,
                CommonFields.DISRUPTION_ID,
                CommonFields.EFFECTS,
                Field.number("at", "When it starts.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.PERIODS)
                    .required()
                    .alsoTitled("start", "startday", "startweek", "startmonth")
                    .offered(),
                CommonFields.DURATION.orElse(null, "for good"),
                CommonFields.RECOVERY,
                CommonFields.FORESIGHT)
            .kind("scripted event", "one event at a set time");

    @Internal
    public Scripted {
      effects = List.copyOf(effects);
    }

    /** With the default foresight. */
    public Scripted(
        String id,
        List<Effect> effects,
        double at,
        @Nullable RandomValue duration,
        double recovery) {
      this(id, effects, at, duration, recovery, Foresight.DEFAULT);
    }

    @Override
    public Scripted withForesight(Foresight known) {
      return new Scripted(id, effects, at, duration, recovery, known);
    }
  }

  /** Poisson arrivals at {@code rate} a period; with {@code each}, a stream for each target. */
  record RandomStream(
      String id,
      List<Effect> effects,
      double rate,
      RandomValue duration,
      boolean each,
      double recovery,
      Foresight foresight)
      implements Disruption {
    static final FieldTable<RandomStream> FIELDS =
        new FieldTable<>(
                RandomStream.class,
                CommonFields.DISRUPTION_ID,
                CommonFields.EFFECTS,
                Field.number("rate", "Poisson arrivals a period.")
                    .range(NOT_NEGATIVE)
                    .in(Dimension.EVENTS_A_PERIOD)
                    .required()
                    .offered(),
                CommonFields.DURATION.required(),
                Field.flag("each", "If true, each target has a stream of its own."),
                CommonFields.RECOVERY,
                CommonFields.FORESIGHT)
            .kind("random stream", "events at random times");

    @Internal
    public RandomStream {
      effects = List.copyOf(effects);
    }

    /** With the default foresight. */
    public RandomStream(
        String id,
        List<Effect> effects,
        double rate,
        RandomValue duration,
        boolean each,
        double recovery) {
      this(id, effects, rate, duration, each, recovery, Foresight.DEFAULT);
    }

    @Override
    public RandomStream withForesight(Foresight known) {
      return new RandomStream(id, effects, rate, duration, each, recovery, known);
    }
  }

  /** A scenario drawn at time 0 and anew each {@code every} periods. */
  record ScenarioDraws(String id, int every, double recovery, Foresight foresight)
      implements Disruption {
    static final FieldTable<ScenarioDraws> FIELDS =
        new FieldTable<>(
                ScenarioDraws.class,
                CommonFields.DISRUPTION_ID,
                Field.flag("fromScenarios", "Has to be true.")
                    .required()
                    .heldIn(null)
                    .readBy(ScenarioDraws.class, own -> true),
                Field.wholeNumber("every", "Whole periods between draws.")
                    .range(ValueRange.limited(1, Limits.PERIODS))
                    .in(Dimension.PERIODS)
                    .required(),
                CommonFields.RECOVERY,
                CommonFields.FORESIGHT)
            .kind("draw of scenarios", "one of the scenarios, drawn again and again");

    @Internal
    public ScenarioDraws {}

    /** With the default foresight. */
    public ScenarioDraws(String id, int every, double recovery) {
      this(id, every, recovery, Foresight.DEFAULT);
    }

    @Override
    public ScenarioDraws withForesight(Foresight known) {
      return new ScenarioDraws(id, every, recovery, known);
    }
  }
}

package equichain.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source of events. Each is in force on [start, start + duration), and then recovers. */
public sealed interface Disruption {

  /** The id, which also names the disruption's random stream. */
  String id();

  /** The periods after an event's end over which its factors return linearly to 1. */
  double recovery();

  /** One event at a set time; with a null duration it lasts for good. */
  record Scripted(
      String id, List<Effect> effects, double at, @Nullable RandomValue duration, double recovery)
      implements Disruption {
    public Scripted {
      effects = List.copyOf(effects);
    }
  }

  /** Poisson arrivals at {@code rate} a period; with {@code each}, a stream for each target. */
  record RandomStream(
      String id,
      List<Effect> effects,
      double rate,
      RandomValue duration,
      boolean each,
      double recovery)
      implements Disruption {
    public RandomStream {
      effects = List.copyOf(effects);
    }
  }

  /** A scenario drawn at time 0 and anew each {@code every} periods. */
  record ScenarioDraws(String id, int every, double recovery) implements Disruption {}
}

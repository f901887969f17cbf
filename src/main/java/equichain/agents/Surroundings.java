package equichain.agents;

import equichain.model.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run tells its agents. Agents that play outside a run are in a calm opening. */
@Internal
public interface Surroundings {
  /** Null during the opening. */
  @Nullable Integer period();

  /** The ids of the events that are in force or recovering. */
  List<String> eventsInForce();
}

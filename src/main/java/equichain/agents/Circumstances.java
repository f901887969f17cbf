package equichain.agents;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What an {@link InformedRule} knows as it moves. It is live, so copy what you want to keep. */
public interface Circumstances {
  /** Counts this agent's rounds through the whole run, from 1. */
  long round();

  /** Null in the opening, and negative in a warm-up. */
  @Nullable Integer period();

  /** The ids of the disruptions that are in force or recovering. */
  List<String> events();

  /** What a firm would earn at the last round's quantities and prices; 0 for other agents. */
  double profit();

  /** This agent's own stream, which the model's seed and the replication fix. */
  RandomGenerator random();
}

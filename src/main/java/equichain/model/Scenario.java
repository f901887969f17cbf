package equichain.model;

import java.util.List;

/** A state of the world, with certain factors. What probability is left is the normal state's. */
public record Scenario(String id, double probability, List<Effect> effects) {
  /** The id of the state in which nothing is disrupted. */
  public static final String NORMAL = "normal";

  public Scenario {
    effects = List.copyOf(effects);
  }
}

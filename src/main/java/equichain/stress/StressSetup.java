package equichain.stress;

import equichain.model.Model;
import equichain.model.Settings;
import java.util.List;

/** All that decides a stress test's numbers, except how many replications it runs. */
record StressSetup(
    List<Model> models,
    List<Settings.Engine> engines,
    boolean ownRule,
    int checkEvery,
    double level,
    int worst,
    boolean survival,
    double threshold) {

  /** Whether a journal has to name the engines, which one of the agents alone does not. */
  boolean namesEngines() {
    return engines.stream().anyMatch(engine -> engine != Settings.Engine.AGENTS);
  }
}

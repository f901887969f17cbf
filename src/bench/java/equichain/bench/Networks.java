package equichain.bench;

import equichain.equilibrium.Solution;
import equichain.model.Model;
import equichain.simulation.RunSetup;
import equichain.simulation.Simulation;
import equichain.study.Generator;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** The benchmarks' networks, named as in {@code tiers/markets} or {@code tiers/markets/degree}. */
final class Networks {
  /**
   * Some virtual machines are slow to hand out memory for the first time, which is not our time.
   */
  static final String WARM_HEAP = "-XX:+AlwaysPreTouch";

  static final String SMALL = "10-20/40";
  static final String MEDIUM = "50-100/200";
  static final String DENSE = "100-200/500";
  static final String SPARSE = "200-400-400-1000/3000/5";

  private Networks() {}

  static Generator generator(String name) {
    String[] parts = name.split("/", -1);
    Generator generator =
        Generator.of(
            Arrays.stream(parts[0].split("-", -1)).map(Integer::valueOf).toList(),
            Integer.parseInt(parts[1]));
    return parts.length > 2 ? generator.degree(Integer.parseInt(parts[2])) : generator;
  }

  static Model withoutRivals(String name) {
    return generator(name).withoutRivals().generate();
  }

  /** A time counts only if the answer does. */
  static Solution solved(Solution solution) {
    if (!solution.isSolved()) {
      throw new IllegalStateException("not solved: " + solution.worstCondition());
    }
    return solution;
  }

  /** Plays the opening alone, and prints its rounds. */
  static Simulation opened(RunSetup setup) {
    Simulation simulation =
        new Simulation(
            new RunSetup(setup.normal(), setup.scales(), 0, null, setup.mayUseThreads()), 0);
    simulation.run();
    if (!simulation.isSettled()) {
      throw new IllegalStateException("the agents did not settle");
    }
    System.out.print(simulation.rounds() + " rounds: ");
    return simulation;
  }

  /** The largest error in a flow, over the largest flow. The exact ones may go on with works. */
  static double error(double[] flows, double[] exact) {
    double error = 0;
    for (int link = 0; link < flows.length; link++) {
      error = Math.max(error, Math.abs(flows[link] - exact[link]));
    }
    return error / Arrays.stream(exact, 0, flows.length).max().orElseThrow();
  }

  static long liveHeap() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}

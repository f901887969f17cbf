package equichain.study;

import equichain.equilibrium.Equilibrium;
import equichain.equilibrium.SolverSettings;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Settings;
import equichain.simulation.RunSetup;

/** Agents never call the solver, so a start at its equilibrium is handed to them from here. */
@Internal
public final class EquilibriumStart {
  private EquilibriumStart() {}

  /** The setup as it is, unless its model asks for that start. */
  public static RunSetup handedTo(RunSetup setup) {
    if (setup.normal().network.model.simulation().start() != Settings.Start.EQUILIBRIUM) {
      return setup;
    }
    Equilibrium found =
        Equilibrium.of(setup.normal(), setup.scales(), SolverSettings.DEFAULT, null);
    if (!found.isSolved()) {
      throw new ModelException(
          "simulation.start",
          "the solver found no equilibrium to start from; start cold, or from values by id");
    }
    return setup.startingNear(found.state());
  }
}

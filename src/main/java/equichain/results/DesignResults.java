package equichain.results;

import equichain.design.DesignResult;
import equichain.io.ModelWriter;
import equichain.model.Model;
import java.util.List;

/** What the results of both design problems share: network.json, and notes as warnings. */
abstract class DesignResults implements Results {
  private static final String NETWORK = "network.json";

  private final DesignResult design;

  DesignResults(DesignResult design) {
    this.design = design;
  }

  abstract void writeTables(ResultFolder folder);

  abstract void summarizeDesign(Summary summary);

  @Override
  public final void writeFiles(ResultFolder folder) {
    Model network = design.network();
    if (network != null) {
      ModelWriter.write(network, folder.file(NETWORK));
    }
    writeTables(folder);
  }

  @Override
  public final void summarize(Summary summary) {
    summarizeDesign(summary);
    summary.say(
        design.network() == null
            ? "No firm is left, so there is no " + NETWORK + "."
            : NETWORK + " is this design as a model file, for run and stress.");
  }

  /** A design is sound even where time ran out: its status and gap say how good it is. */
  @Override
  public final List<String> faults() {
    return List.of();
  }

  @Override
  public final List<String> warnings() {
    return design.notes();
  }
}

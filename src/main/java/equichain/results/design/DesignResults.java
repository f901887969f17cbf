package equichain.results.design;

import equichain.design.DesignResult;
import equichain.design.Policy;
import equichain.design.ResilientDesign;
import equichain.design.SingleChainDesign;
import equichain.io.ModelWriter;
import equichain.model.Internal;
import equichain.model.Model;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.Summary;
import java.util.List;

/** What the results of both design problems share: network.json, and notes as warnings. */
@Internal
public abstract class DesignResults implements Results {
  private static final String NETWORK = "network.json";

  final Model model;
  private final DesignResult design;

  DesignResults(Model model, DesignResult design) {
    this.model = model;
    this.design = design;
  }

  /**
   * The results of a design that was chosen from this model.
   *
   * @param anySplit whether supply could also be split between the steps of a resilient design
   */
  public static Results of(
      Model model, DesignResult design, List<Policy> leftOut, boolean anySplit) {
    return design instanceof SingleChainDesign chain
        ? new SingleChainResults(model, chain)
        : new ResilientResults(model, (ResilientDesign) design, leftOut, anySplit);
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

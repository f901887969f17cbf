package equichain.results.run;

import equichain.model.Internal;
import equichain.results.CsvTable;
import equichain.results.ResultFolder;
import equichain.simulation.Observer;
import equichain.simulation.Simulation;
import equichain.study.Followed;
import java.util.List;

/**
 * Writes path.csv: some agents' quantities and prices in every round. Round 0 is an episode's
 * start.
 */
@Internal
public final class PathTable implements Observer, AutoCloseable {
  private final CsvTable table;
  private final List<Followed> followed;
  private int episode = -1;

  public PathTable(ResultFolder folder, List<Followed> followed) {
    this.followed = followed;
    table = folder.table("path.csv", "episode", "period", "round", "id", "quantity", "price");
  }

  @Override
  public void episodeBegan(Simulation simulation) {
    episode++;
    roundPlayed(simulation);
  }

  @Override
  public void roundPlayed(Simulation simulation) {
    for (Followed one : followed) {
      table.row(
          episode,
          simulation.period(),
          simulation.rounds(),
          one.id(),
          one.quantity(simulation.problem(), simulation.state()),
          one.price(simulation.problem(), simulation.state()));
    }
  }

  @Override
  public void close() {
    table.close();
  }
}

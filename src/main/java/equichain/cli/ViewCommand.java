package equichain.cli;

import equichain.model.Model;
import equichain.study.Preparer;
import equichain.ui.ModelWindow;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "view",
    description = "Open the MASON window: play the run, look inside agents, and change them.",
    footer = "%nExample:%n  equichain view configs/appliances.json")
@SuppressWarnings("NullAway.Init") // Picocli fills in the parent.
final class ViewCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Mixin ModelOptions model = new ModelOptions();

  @Option(
      names = "--replication",
      paramLabel = "K",
      description = "Take the random draws of replication K of a stress test. Default: 0.")
  long replication;

  @Override
  public Integer call() throws InterruptedException {
    Model read = model.read(main.console()).model();
    if (read.hasOpenReserves()) {
      ModelWindow.showPrepared(
          () -> main.prepared(read, model.path, Preparer::asInARun), replication);
    } else {
      ModelWindow.show(read, replication);
    }
    return Main.DONE;
  }
}

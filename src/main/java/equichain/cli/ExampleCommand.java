package equichain.cli;

import equichain.io.Examples;
import equichain.results.ShellCommand;
import equichain.results.Summary;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "example",
    description = "List the example models, or write one out to start from.",
    footer = "%nExample:%n  equichain example appliances")
@SuppressWarnings("NullAway.Init") // Picocli fills in the parent.
final class ExampleCommand implements Callable<Integer> {
  @ParentCommand Main main;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "The example to write out. Without it, they are listed.")
  @Nullable String name;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder to write into. Default: the current one.")
  Path out = Path.of("");

  @Option(names = "--force", description = "Write over existing files.")
  boolean force;

  @Option(names = "--xlsx", description = "Write it as a workbook that explains its columns.")
  boolean xlsx;

  @Override
  public Integer call() {
    Summary summary = new Summary();
    if (name == null) {
      Examples.titles()
          .forEach((example, title) -> summary.line(String.format("%-18s %s", example, title)));
      summary
          .gap()
          .line("Write one out with: equichain example NAME, or as a workbook with --xlsx");
    } else {
      Path model =
          xlsx ? Examples.writeWorkbook(name, out, force) : Examples.write(name, out, force);
      summary.line("Wrote " + model + ". Try: equichain run " + ShellCommand.word(model));
    }
    main.console().print(summary.toString());
    return Main.DONE;
  }
}

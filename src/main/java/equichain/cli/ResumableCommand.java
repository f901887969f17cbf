package equichain.cli;

import equichain.model.ModelException;
import equichain.results.ResultFolder;
import equichain.results.Results;
import equichain.results.ShellCommand;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that stores its runs as they come, so that it can go on after a stop. */
abstract class ResumableCommand extends ResultCommand {
  @Mixin ThreadsOption threads = new ThreadsOption();

  @Option(
      names = "--resume",
      description = "Go on from what was played in --out, or extend it to more runs.")
  boolean resume;

  @Override
  final boolean reusesFolder() {
    return force || resume;
  }

  /** For {@code --resume}: refuses a folder of other files, and warns of an empty one. */
  void requireResumable(boolean hasJournal, String journal, String job, ResultFolder folder) {
    if (out == null) {
      throw new ModelException("--resume", "needs --out, with the folder of the " + job);
    }
    if (!hasJournal) {
      if (folder.heldFiles() && !force) {
        throw new ModelException(
            out.toString(),
            "holds files, but no " + journal + " of a " + job + " to resume; choose another --out");
      }
      main.console().warn(out + " holds nothing to resume, so the " + job + " starts there");
    }
  }

  /** Does the work, and says how to go on if a full disk or an interruption stops it. */
  Results resumably(ResultFolder folder, Supplier<Results> work) {
    try {
      return work.get();
    } catch (UncheckedIOException | CancellationException failure) {
      main.console()
          .tell(
              "What is done is kept: go on with --resume --out "
                  + ShellCommand.word(folder.path()));
      throw failure;
    }
  }
}

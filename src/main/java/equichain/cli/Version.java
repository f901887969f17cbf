package equichain.cli;

import equichain.results.Release;
import picocli.CommandLine.IVersionProvider;

/** Answers {@code --version}. */
final class Version implements IVersionProvider {

  @Override
  public String[] getVersion() {
    return new String[] {"equichain " + Release.VERSION};
  }
}

package equichain.cli;

import equichain.results.Summary;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A command's streams, which carry UTF-8 in any locale, and the arguments that it was given. */
record Console(PrintStream out, PrintStream err, List<String> arguments) {
  void print(String text) {
    out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
  }

  void error(String message) {
    tell("error: " + message);
  }

  void warn(String message) {
    tell("warning: " + message);
  }

  /** A line on standard error. */
  void tell(String message) {
    err.writeBytes((Summary.printable(message) + "\n").getBytes(StandardCharsets.UTF_8));
  }
}

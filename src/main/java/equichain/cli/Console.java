package equichain.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import equichain.results.Summary;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;

/** A command's streams, the encodings of the text on each, and the arguments that it was given. */
record Console(
    PrintStream out,
    PrintStream err,
    Charset outCharset,
    Charset errCharset,
    List<String> arguments) {
  /** A terminal gets its own encoding. A file or a pipe gets UTF-8 in any locale. */
  static Console ofSystem(String... arguments) {
    return new Console(
        System.out, System.err, charsetOf("stdout"), charsetOf("stderr"), List.of(arguments));
  }

  private static Charset charsetOf(String stream) {
    // Up to Java 18, this is set for a terminal only.
    String name = System.getProperty("sun." + stream + ".encoding");
    // Later ones give any other stream the native encoding, which a terminal may have too.
    String later = System.getProperty(stream + ".encoding");
    if (name == null
        && later != null
        && (!later.equals(System.getProperty("native.encoding")) || isInteractive())) {
      name = later;
    }
    try {
      Charset charset = name == null ? UTF_8 : Charset.forName(name);
      // ASCII only says that no locale was chosen.
      return charset.equals(US_ASCII) ? UTF_8 : charset;
    } catch (IllegalArgumentException unknown) {
      return UTF_8;
    }
  }

  /** Whether standard input and output are a terminal. */
  @SuppressWarnings("SystemConsoleNull") // From Java 22 on, isTerminal is asked as well.
  static boolean isInteractive() {
    Object console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  void print(String text) {
    out.writeBytes(text.getBytes(outCharset));
  }

  /** JSON is UTF-8 wherever it goes. */
  void printJson(String json) {
    out.writeBytes(json.getBytes(UTF_8));
  }

  void error(String message) {
    tell("error: " + message);
  }

  void warn(String message) {
    tell("warning: " + message);
  }

  /** A line on standard error. */
  void tell(String message) {
    err.writeBytes((Summary.printable(message) + "\n").getBytes(errCharset));
  }
}

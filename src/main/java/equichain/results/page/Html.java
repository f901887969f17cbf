package equichain.results.page;

import equichain.results.Fields;
import equichain.results.JsonOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Puts a page together in one file. The markup is the same for every model: users' text is only in
 * the data, which the scripts show as text.
 */
final class Html {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  private static final List<String> COMMON_SCRIPTS =
      List.of(
          "data.js",
          "format.js",
          "blocks.js",
          "fit.js",
          "table.js",
          "figure.js",
          "save.js",
          "axes.js",
          "charts.js");

  private Html() {}

  /** One of the scripts must define drawPage(findings), which main.js calls. */
  static void write(Fields data, List<String> scripts, OutputStream out) throws IOException {
    copy("head.html", out);
    print("<style>\n", out);
    copy("report.css", out);
    print("</style>\n", out);
    copy("body.html", out);
    print("<script type=\"application/json\" id=\"data\">\n", out);
    JsonOutput.write(data, new WithoutTags(out));
    print("</script>\n<script>\n/* d3\n", out);
    copy(D3 + "LICENSE", out);
    print("*/\n", out);
    copy(D3 + "dist/d3.min.js", out);
    for (List<String> group : List.of(COMMON_SCRIPTS, scripts, List.of("main.js"))) {
      for (String script : group) {
        print("</script>\n<script>\n", out);
        copy(script, out);
      }
    }
    print("</script>\n", out);
  }

  private static void print(String markup, OutputStream out) throws IOException {
    out.write(markup.getBytes(StandardCharsets.UTF_8));
  }

  private static void copy(String resource, OutputStream out) throws IOException {
    // Asking the module first spares a cold JVM a search through all of the JDK's own modules.
    String name = resource.startsWith("/") ? resource : "/equichain/report/" + resource;
    InputStream own = Html.class.getModule().getResourceAsStream(name);
    try (InputStream in = own == null ? Html.class.getResourceAsStream(name) : own) {
      if (in == null) {
        throw new IllegalStateException("the build lacks " + resource);
      }
      in.transferTo(out);
    }
  }

  /** Escapes every "less than" in JSON, so that no name can end the script element. */
  private static final class WithoutTags extends OutputStream {
    private final OutputStream out;

    WithoutTags(OutputStream out) {
      this.out = out;
    }

    @Override
    public void write(int oneByte) throws IOException {
      write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int from = offset;
      for (int i = offset; i < offset + length; i++) {
        if (bytes[i] == '<') {
          out.write(bytes, from, i - from);
          print("\\u003c", out);
          from = i + 1;
        }
      }
      out.write(bytes, from, offset + length - from);
    }
  }
}

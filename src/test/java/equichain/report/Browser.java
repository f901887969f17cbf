package equichain.report;

import static org.junit.jupiter.api.Assumptions.abort;

import equichain.Cli;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Headless Chromium, driven over the WebDriver protocol. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private final Path downloads;
  private String address;

  /** Skips the caller's tests where there is no Chromium, unless they are required. */
  Browser(Path folder) throws Exception {
    Optional<Path> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<Path> chromedriver = onPath("chromedriver");
    if (chromium.isEmpty() || chromedriver.isEmpty()) {
      String reason = "chromium and chromedriver are not both on the PATH.";
      if (Boolean.parseBoolean(System.getenv("EQUICHAIN_REQUIRE_VIEWS"))) {
        throw new IllegalStateException("The report's browser tests are required, but " + reason);
      }
      System.err.println("Skipping the report's browser tests: " + reason);
      abort(reason);
    }
    downloads = Files.createDirectories(folder.resolve("downloads"));
    Path log = folder.resolve("chromedriver.log");
    driver =
        new ProcessBuilder(chromedriver.get().toString(), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      Matcher port = Pattern.compile("successfully on port (\\d+)\\.").matcher("");
      await("chromedriver to start", () -> port.reset(Files.readString(log)).find());
      address = "http://127.0.0.1:" + port.group(1) + "/session";
      address +=
          "/"
              + post(
                      "",
                      Map.of("capabilities", Map.of("alwaysMatch", capabilities(chromium.get()))))
                  .get("sessionId")
                  .asString();
    } catch (RuntimeException | AssertionError failure) {
      driver.destroy();
      throw failure;
    }
  }

  private static Optional<Path> onPath(String... names) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private Map<String, Object> capabilities(Path chromium) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--window-size=1280,1000",
                "--force-prefers-reduced-motion"));
    if ("root".equals(System.getProperty("user.name"))) {
      flags.add("--no-sandbox");
    }
    Map<String, Object> preferences =
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1);
    return Map.of(
        "goog:chromeOptions",
            Map.of("binary", chromium.toString(), "args", flags, "prefs", preferences),
        "goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("gave up waiting for " + what);
      }
      Thread.sleep(20);
    }
  }

  private JsonNode post(String command, Object body) {
    return send("POST", command, Cli.JSON.writeValueAsString(body));
  }

  private JsonNode send(String method, String command, String body) {
    try {
      HttpResponse<String> response =
          client.send(
              HttpRequest.newBuilder(URI.create(address + command))
                  .timeout(PATIENCE)
                  .method(method, HttpRequest.BodyPublishers.ofString(body))
                  .build(),
              HttpResponse.BodyHandlers.ofString());
      JsonNode value = Cli.JSON.readTree(response.body()).get("value");
      if (response.statusCode() != 200) {
        throw new AssertionError(command + ": " + value.get("message"));
      }
      return value;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** Opens a file, and forgets what earlier pages logged. */
  void open(Path file) {
    consoleMessages();
    requests();
    post("/url", Map.of("url", file.toUri().toString()));
  }

  JsonNode evaluate(String script, Object... arguments) {
    return post("/execute/sync", Map.of("script", script, "args", arguments));
  }

  /** The text of everything that a CSS selector matches. */
  List<String> texts(String selector) {
    return evaluate(
            "return [...document.querySelectorAll(arguments[0])].map((node) => node.textContent)",
            selector)
        .valueStream()
        .map(JsonNode::asString)
        .toList();
  }

  String text(String selector) {
    return String.join("\n", texts(selector));
  }

  private String element(String selector, int index) {
    JsonNode matches = post("/elements", Map.of("using", "css selector", "value", selector));
    if (index >= matches.size()) {
      throw new AssertionError("no match " + index + " for " + selector);
    }
    return "/element/" + matches.get(index).get(ELEMENT).asString();
  }

  /** A real click, on the nth match. */
  void click(String selector, int index) {
    evaluate(
        "document.querySelectorAll(arguments[0])[arguments[1]].scrollIntoView({block: 'center'})",
        selector,
        index);
    post(element(selector, index) + "/click", Map.of());
  }

  void type(String selector, String keys) {
    post(element(selector, 0) + "/value", Map.of("text", keys));
  }

  /** Presses keys, wherever the keyboard is. */
  void press(String keys) {
    List<Map<String, String>> strokes =
        keys.chars()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
            .toList();
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", strokes))));
  }

  private void devTools(String command, Map<String, Object> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** Shows pages on a screen so many pixels wide, until {@link #reset}. */
  void setWidth(int width) {
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    awaitFrame();
  }

  /** Styles pages as for a printer, until {@link #reset}. */
  void showAsPrinted() {
    devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
  }

  void reset() {
    devTools("Emulation.clearDeviceMetricsOverride", Map.of());
    devTools("Emulation.setEmulatedMedia", Map.of("media", ""));
  }

  /** A page hears of a new size or medium only with its next frame. */
  private void awaitFrame() {
    evaluate("return new Promise((drawn) => requestAnimationFrame(() => drawn()))");
  }

  /** A real drag with one finger, from the middle of the first match. */
  void touchDrag(String selector, int right, int down) {
    JsonNode box =
        evaluate(
            """
            const node = document.querySelector(arguments[0]);
            node.scrollIntoView({block: "center"});
            const {x, y, width, height} = node.getBoundingClientRect();
            return [x + width / 2, y + height / 2];
            """,
            selector);
    awaitFrame();
    int steps = 4;
    for (int step = 0; step <= steps; step++) {
      Map<String, Double> finger =
          Map.of(
              "x",
              box.get(0).asDouble() + right * (double) step / steps,
              "y",
              box.get(1).asDouble() + down * (double) step / steps);
      devTools(
          "Input.dispatchTouchEvent",
          Map.of("type", step == 0 ? "touchStart" : "touchMove", "touchPoints", List.of(finger)));
    }
    devTools("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
    awaitFrame();
  }

  Path downloaded(String name) throws Exception {
    Path file = downloads.resolve(name);
    await(name, () -> Files.exists(file) && Files.size(file) > 0);
    return file;
  }

  /** What the console has shown since the last call, uncaught errors included. */
  List<String> consoleMessages() {
    return log("browser");
  }

  /** The addresses asked for since the last call, but for the page's own blobs and data. */
  List<String> requests() {
    return log("performance").stream()
        .map(entry -> Cli.JSON.readTree(entry).get("message"))
        .filter(event -> event.get("method").asString().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asString())
        .filter(url -> !url.matches("(blob|data|chrome[a-z-]*):.*"))
        .toList();
  }

  private List<String> log(String type) {
    return post("/se/log", Map.of("type", type))
        .valueStream()
        .map(entry -> entry.get("message").asString())
        .toList();
  }

  @Override
  public void close() {
    try {
      send("DELETE", "", "");
    } finally {
      driver.descendants().forEach(ProcessHandle::destroy);
      driver.destroy();
    }
  }
}

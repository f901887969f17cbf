package equichain.ui;

import static equichain.ui.WindowUser.ask;
import static equichain.ui.WindowUser.await;
import static equichain.ui.WindowUser.showing;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.Cli;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Firm;
import equichain.model.Model;
import equichain.study.Check.Verdict;
import equichain.study.Run;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.EditForm;
import equichain.ui.playback.Playback;
import equichain.ui.playback.Snapshot;
import java.awt.Component;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JMenuItem;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.plaf.basic.BasicHTML;
import org.assertj.core.data.Offset;

/** What {@link WindowTest} does in the real window, in a JVM that has a display. */
final class WindowScript {
  static final String PASSED = "passed";

  private WindowScript() {}

  public static void main(String[] arguments) {
    CompletableFuture.delayedExecutor(3, TimeUnit.MINUTES).execute(WindowScript::giveUp);
    try {
      flagship();
      resources();
      twoPlants(Path.of(arguments[0]));
      ViewsScript.play(Path.of(arguments[0]));
      DynamicsScript.play();
      HoldersScript.play();
      System.out.print(PASSED);
    } catch (Exception | AssertionError failure) {
      Thread.currentThread().getThreadGroup().uncaughtException(Thread.currentThread(), failure);
    }
    System.exit(0);
  }

  /** Says where each thread waits, which a JVM that is killed from outside cannot. */
  private static void giveUp() {
    Thread.getAllStackTraces()
        .forEach((thread, stack) -> System.err.println(thread + " " + Arrays.toString(stack)));
    Runtime.getRuntime().halt(1);
  }

  private static void flagship() throws Exception {
    Path file = Path.of("configs/appliances.json");
    Model model = ModelFile.read(file).with("simulation.periods", "70").model();
    WindowUser user =
        new WindowUser("view", file, "--set", "simulation.periods=70", "--replication", 2);
    assertThat(ask(user.window::snapshot).verdict()).isEqualTo(Verdict.MATCH);
    assertThat(ask(() -> showing(JMenuItem.class).map(JMenuItem::getText).toList()))
        .contains("Save model as…")
        .noneMatch(text -> text.matches("(?i).*(new sim|movie|pdf|checkpoint).*"));

    assertThat(user.press("Restart").now().moment.round()).isZero();
    user.press("Step round");
    assertThat(user.press("Step round").now().moment.round()).isEqualTo(2);
    int plant = model.firms().stream().map(Firm::role).toList().indexOf(Firm.Role.MANUFACTURER);
    user.clickAgent(plant);
    assertThat(user.row("Throughput")).doesNotHaveDuplicates();
    assertThat(user.press("Step period").now().moment.period()).isNull();
    assertThat(user.press("Step period").now().moment.period()).isZero();
    assertThat(user.press("Next disruption").events()).isNotEmpty();
    user.start("Play");
    SwingUtilities.invokeAndWait(() -> user.window.setSpeed(Playback.Speed.FASTEST));
    await(() -> !user.window.isPlaying());
    Snapshot end = ask(user.window::snapshot);
    assertThat(SessionTest.periods(end)).hasSize(70).isEqualTo(SessionTest.headless(model, 2));

    assertThat(end.now().state.throughput(plant)).isPositive();
    user.press("Knock out");
    assertThat(user.press("Play").now().moment.period()).isGreaterThanOrEqualTo(70);
    assertThat(user.row("Throughput")).startsWith("0", "0");
    user.start("Quit");
    user.start("Discard");
    assertThat(user.outcome()).isEqualTo(new Cli(0, "", ""));
  }

  private static void resources() throws Exception {
    WindowUser user = new WindowUser("view", Cases.path("power-station"));
    user.clickAgent(ask(user.window::snapshot).now().network.object("Port"));
    JComponent form = ask(() -> showing(EditForm.class).findAny().orElseThrow());
    int height = ask(form::getHeight);
    user.type("Capacity", "-5");
    user.press("Apply");
    await(() -> form.isValid() && form.getHeight() > height);
    assertThat(ask(form::getHeight)).as("the editor with its complaint").isLessThan(height + 80);

    user.type("Capacity", "100");
    Snapshot reopened = user.press("Apply");
    assertThat(reopened.restarted()).isTrue();
    assertThat(reopened.verdict()).isEqualTo(Verdict.MATCH);
    assertThat(user.row("Price")).startsWith("888", "888");
    user.press("Knock out");
    user.press("Step period");
    user.clickAgent(1);
    assertThat(user.read("Why")).contains("It is stopped: it can get no coal.");
    user.start("Quit");
    user.start("Discard");
    assertThat(user.outcome().exit()).isZero();
  }

  private static void twoPlants(Path folder) throws Exception {
    Path file = folder.resolve("model.json");
    ModelWriter.write(TwoPlants.model(), file);
    WindowUser user = new WindowUser("view", file);
    user.clickAgent(TwoPlants.MARKET_OBJECT);
    assertThat(user.row("Price")).startsWith("60", "60");
    assertThat(user.row("from " + TwoPlants.SECOND)).containsExactly("30", "30", "30", "60");
    Rectangle first = ask(() -> user.window.network.tiers.boxOf(0));
    user.click(new Point((int) first.getMaxX() + 8, (int) first.getCenterY()));
    await(() -> user.window.charts.selection.title().endsWith(": Flow agreed"));
    assertThat(ask(WindowScript::plainTexts)).contains(TwoPlants.FIRST + "->" + TwoPlants.MARKET);
    user.clickAgent(0);
    assertThat(ask(WindowScript::plainTexts))
        .contains(TwoPlants.FIRST, TwoPlants.SECOND, TwoPlants.FIRST + ": 30, no limit");

    user.type("Capacity", "-5");
    assertThat(user.press("Apply").model()).isEqualTo(TwoPlants.model());
    assertThat(user.read("Problem")).contains("Nothing was changed", TwoPlants.FIRST, "capacity");
    user.type("Capacity", "12");
    user.press("Apply");
    user.press("Play");
    assertThat(user.row("Mean selling price")).startsWith("72", "72");
    assertThat(user.read("Why")).contains("Its capacity binds");

    // Beyond its last period a model plays for ever, so this change meets a running play thread.
    user.start("Play");
    await(() -> user.window.snapshot().now().moment.period() > 3);
    user.press("Knock out");
    user.clickAgent(1);
    assertThat(user.row("Throughput")).startsWith("40", "40");
    assertThat(ask(WindowScript::plainTexts))
        .contains("Disrupted: " + TwoPlants.FIRST + " knocked out");
    user.start("Play");
    assertThat(user.press("Pause").verdict()).isEqualTo(Verdict.MATCH);
    save(user, folder);
  }

  private static void save(WindowUser user, Path folder) throws Exception {
    Path picture = folder.resolve("network.png");
    user.start("Save network as PNG…");
    user.chooseFile(folder.resolve("network"));
    await(() -> Files.exists(picture));
    BufferedImage image = ImageIO.read(picture.toFile());
    int[] pixels =
        image.getRGB(0, 0, image.getWidth(), image.getHeight() / 2, null, 0, image.getWidth());
    Rectangle box = ask(() -> user.window.network.tiers.boxOf(0));
    long boxPixels = (long) box.width * box.height * Exports.MAGNIFICATION * Exports.MAGNIFICATION;
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb == Theme.VERMILION.getRGB()).count())
        .as("pixels of the plant that is knocked out")
        .isGreaterThan(boxPixels / 2);

    user.start("Save model as…");
    user.start("From the start");
    user.chooseFile(folder.resolve("missing").resolve("saved.json"));
    user.start("OK");
    user.start("Quit");
    user.start("Save");
    user.start("From the start");
    user.chooseFile(folder.resolve("saved.json"));
    assertThat(user.outcome().exit()).isZero();
    Model saved = ModelFile.read(folder.resolve("saved.json")).model();
    assertThat(saved.firms().get(0).capacity()).isEqualTo(12);
    assertThat(Run.of(saved).execute().last().markets().get(0).price())
        .isCloseTo(80, Offset.offset(1e-4));
  }

  /** The texts of all labels, cells and list entries, none of which Swing may have made HTML. */
  static List<String> plainTexts() {
    List<String> texts = new ArrayList<>();
    showing(JComponent.class).forEach(part -> collect(part, texts));
    for (JTable table : showing(JTable.class).toList()) {
      for (int row = 0; row < table.getRowCount(); row++) {
        collect(table.prepareRenderer(table.getCellRenderer(row, 0), row, 0), texts);
      }
    }
    for (Component part : showing(Component.class).toList()) {
      if (part instanceof JComboBox<?> box) {
        collectEntries(box, texts);
      }
    }
    return texts;
  }

  private static <T> void collectEntries(JComboBox<T> box, List<String> texts) {
    for (int i = -1; i < box.getItemCount(); i++) {
      @SuppressWarnings("unchecked")
      T item = i < 0 ? (T) box.getSelectedItem() : box.getItemAt(i);
      collect(
          box.getRenderer().getListCellRendererComponent(new JList<T>(), item, i, false, false),
          texts);
    }
  }

  private static void collect(Component part, List<String> texts) {
    JComponent component = (JComponent) part;
    assertThat(component.getClientProperty(BasicHTML.propertyKey)).as("%s", part).isNull();
    assertThat(String.valueOf(component.getToolTipText())).doesNotContain("<");
    if (part instanceof JLabel label) {
      texts.add(label.getText());
    }
  }
}

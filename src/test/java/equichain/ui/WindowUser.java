package equichain.ui;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cli;
import equichain.ui.inspect.Explanation;
import equichain.ui.playback.Snapshot;
import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JMenu;
import javax.swing.JTable;
import javax.swing.SwingUtilities;
import javax.swing.text.JTextComponent;

/** Starts {@code view}, and works its window through the mouse, the buttons and the fields. */
final class WindowUser {
  MainWindow window;
  private final CompletableFuture<Cli> command;

  WindowUser(Object... arguments) throws Exception {
    command = CompletableFuture.supplyAsync(() -> Cli.run(arguments));
    await(() -> command.isDone() || showing(MainWindow.class).findAny().isPresent());
    assertThat(command).isNotDone();
    window = ask(() -> showing(MainWindow.class).findAny().orElseThrow());
    await(() -> !window.isPlaying());
  }

  static <T> T ask(Callable<T> question) throws Exception {
    FutureTask<T> task = new FutureTask<>(question);
    SwingUtilities.invokeLater(task);
    return task.get();
  }

  /** The script gives up if the condition never holds. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!ask(condition)) {
      Thread.sleep(10);
    }
  }

  /** The components of a type in every window that is open. */
  static <T> Stream<T> showing(Class<T> type) {
    return Arrays.stream(Window.getWindows())
        .filter(Window::isShowing)
        .flatMap(WindowUser::tree)
        .filter(type::isInstance)
        .map(type::cast);
  }

  private static Stream<Component> tree(Component root) {
    Component[] children =
        root instanceof JMenu menu
            ? menu.getMenuComponents()
            : root instanceof Container container ? container.getComponents() : new Component[0];
    return Stream.concat(Stream.of(root), Arrays.stream(children).flatMap(WindowUser::tree));
  }

  static <T extends JComponent> T named(Class<T> type, String name) throws Exception {
    return ask(() -> showing(type).filter(part -> name.equals(part.getName())).findAny().get());
  }

  private static Stream<AbstractButton> buttons(String text) {
    return showing(AbstractButton.class).filter(button -> text.equals(button.getText()));
  }

  /** Presses a button or a menu item, and does not wait for what it starts. */
  void start(String text) throws Exception {
    await(() -> buttons(text).findAny().isPresent());
    SwingUtilities.invokeLater(() -> buttons(text).findFirst().orElseThrow().doClick(0));
  }

  Snapshot press(String text) throws Exception {
    start(text);
    await(() -> !window.isPlaying());
    return ask(window::snapshot);
  }

  void clickAgent(int agent) throws Exception {
    // A click is lost if the display has not yet shown the window, or the layout moves under it.
    for (int wait = 0; ; wait++) {
      if (wait % 500 == 0) {
        Rectangle box = ask(() -> window.network.tiers.boxOf(agent));
        click(new Point((int) box.getCenterX(), (int) box.getCenterY()));
      }
      if (read("Why").equals(Explanation.of(ask(window::snapshot), agent))) {
        return;
      }
      Thread.sleep(10);
    }
  }

  void click(Point onCanvas) throws AWTException {
    click(window.network.tiers.canvas(), onCanvas);
  }

  void click(JComponent part, Point2D point) throws AWTException {
    Point origin = part.getLocationOnScreen();
    Robot mouse = new Robot();
    mouse.mouseMove(origin.x + (int) point.getX(), origin.y + (int) point.getY());
    mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    mouse.waitForIdle();
  }

  void type(String field, String text) throws Exception {
    JTextComponent input = named(JTextComponent.class, field);
    SwingUtilities.invokeAndWait(() -> input.setText(text));
  }

  String read(String name) throws Exception {
    return ask(named(JTextComponent.class, name)::getText);
  }

  /** The cells after the first, of the inspector's row that starts with this text. */
  List<String> row(String label) throws Exception {
    return row(null, label);
  }

  /** The same in the table with a heading, or in any if that is null. */
  List<String> row(String heading, String label) throws Exception {
    return ask(
        () ->
            showing(JTable.class)
                .filter(table -> heading == null || heading.equals(table.getName()))
                .flatMap(
                    table -> IntStream.range(0, table.getRowCount()).mapToObj(r -> cells(table, r)))
                .filter(cells -> cells.get(0).equals(label))
                .map(cells -> cells.subList(1, cells.size()))
                .findFirst()
                .orElseThrow());
  }

  private static List<String> cells(JTable table, int row) {
    return IntStream.range(0, table.getColumnCount())
        .mapToObj(column -> (String) table.getValueAt(row, column))
        .toList();
  }

  void chooseFile(Path file) throws Exception {
    await(() -> showing(JFileChooser.class).findAny().isPresent());
    SwingUtilities.invokeAndWait(
        () -> {
          JFileChooser chooser = showing(JFileChooser.class).findAny().orElseThrow();
          chooser.setSelectedFile(file.toFile());
          chooser.approveSelection();
        });
  }

  /** Opens a model that has no warnings, from a window that has no changes. */
  void open(Path file) throws Exception {
    start("Open…");
    chooseFile(file);
    await(() -> !window.isDisplayable());
    window = ask(() -> showing(MainWindow.class).findAny().orElseThrow());
    await(() -> !window.isPlaying());
  }

  /** Waits for the command to end. */
  Cli outcome() {
    return command.join();
  }
}

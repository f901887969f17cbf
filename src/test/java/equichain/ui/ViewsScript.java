package equichain.ui;

import static equichain.ui.WindowUser.ask;
import static equichain.ui.WindowUser.await;
import static equichain.ui.WindowUser.named;
import static equichain.ui.WindowUser.showing;
import static org.assertj.core.api.Assertions.assertThat;

import equichain.Cases;
import equichain.io.ModelFile;
import equichain.io.ModelWriter;
import equichain.model.Cost;
import equichain.model.Demand;
import equichain.model.Firm;
import equichain.model.Link;
import equichain.model.Location;
import equichain.model.Market;
import equichain.model.Model;
import equichain.ui.draw.AgentList;
import equichain.ui.draw.Focus;
import equichain.ui.draw.GroupDiagram;
import equichain.ui.draw.GroupView;
import equichain.ui.draw.MapView;
import equichain.ui.draw.Theme;
import equichain.ui.inspect.EditForm;
import equichain.ui.playback.InventoryEdits;
import java.awt.Point;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JSlider;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** The part of {@link WindowScript} that opens, scrubs, searches and looks at the map. */
final class ViewsScript {
  private static final int PLANTS = 40;

  private ViewsScript() {}

  static void play(Path folder) throws Exception {
    WindowUser user = new WindowUser("view", Cases.path("time-outage"));
    scrubAndSave(user, folder.resolve("by-hand.json"));

    Path bad = Files.writeString(folder.resolve("bad.json"), "{\"firms\": 3}");
    user.start("Open…");
    user.chooseFile(bad);
    await(() -> showing(JTextArea.class).anyMatch(t -> t.getText().contains("Cannot open bad")));
    user.start("OK");
    Path crowded = folder.resolve("crowded.json");
    ModelWriter.write(crowded(), crowded);
    user.open(crowded);
    findAndFollow(user);
    map(user);
    user.start("Quit");
    assertThat(user.outcome().exit()).isZero();
  }

  private static void scrubAndSave(WindowUser user, Path file) throws Exception {
    JSlider timeline = named(JSlider.class, "Timeline");
    user.clickAgent(1);
    user.type(EditForm.DURATION, "1.5");
    user.press("Knock out");
    assertThat(user.read("Problem")).contains("Nothing was changed", "whole number");
    user.type(EditForm.DURATION, "2");
    user.press("Knock out");
    assertThat(user.read("Why")).contains("from period 0, and it is back in period 2");

    user.start("Play");
    user.click(timeline, new Point(timeline.getWidth() / 2, timeline.getHeight() / 2));
    await(() -> !user.window.isPlaying() && timeline.getValue() > 25);
    assertThat(ask(timeline::getValue)).isBetween(28, 30);
    user.clickAgent(2);
    SwingUtilities.invokeAndWait(() -> timeline.setValue(16));
    assertThat(user.row("Inventory", "battery")).startsWith("100", "300");
    user.press("Numbers");
    assertThat(user.row("18")).containsExactly("0", "0");
    assertThat(user.row("23")).containsExactly("100", "100");
    JComboBox<?> products = named(JComboBox.class, "Product");
    SwingUtilities.invokeAndWait(() -> products.setSelectedItem("wheel"));
    Focus wheels = ask(() -> user.window.network.scene().focus);
    assertThat(List.of(0, 1, 2, 3)).filteredOn(wheels::has).containsExactly(1, 2);

    user.type(InventoryEdits.COVER, "4");
    assertThat(user.press("Apply").restarted()).isTrue();
    assertThat(user.row("Inventory", "battery")).containsExactly("400", "400", "500");
    SwingUtilities.invokeAndWait(() -> timeline.setValue(59));
    await(() -> !user.window.isPlaying());
    user.start("Save model as…");
    user.chooseFile(file);
    await(() -> Files.exists(file));
    assertThat(SessionTest.headless(ModelFile.read(file).model(), 0))
        .hasSize(60)
        .isEqualTo(SessionTest.periods(ask(user.window::snapshot)));
  }

  /** Two mines in Japan each supply every other one of many plants in America. */
  private static Model crowded() {
    List<Firm> firms = new ArrayList<>();
    List<Market> markets = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Location place = new Location(33 + 8 * i, 131 + 9 * i);
      firms.add(Firm.builder("<html>mine " + i).cost(Cost.of(1, 0.01)).location(place).build());
    }
    for (int i = 0; i < PLANTS; i++) {
      firms.add(Firm.builder("plant " + i).location(new Location(20 + i, -120 + i)).build());
      markets.add(Market.builder("town " + i, Demand.linear(20, 1)).build());
      links.add(Link.builder("<html>mine " + i % 2, "plant " + i).build());
      links.add(Link.builder("plant " + i, "town " + i).build());
    }
    return Model.builder().firms(firms).markets(markets).links(links).build();
  }

  private static void findAndFollow(WindowUser user) throws Exception {
    GroupView groups = user.window.network.groups;
    await(groups::isShowing);
    assertThat(ask(() -> groups.diagram().nodes)).hasSizeLessThan(PLANTS);
    GroupDiagram.Node group = ask(() -> groups.diagram().nodes.get(2));
    user.click(groups, new Point2D.Double(group.box().getCenterX(), group.box().getCenterY()));
    await(() -> showing(AgentList.class).findAny().isPresent());
    AgentList members = ask(() -> showing(AgentList.class).findAny().orElseThrow());
    user.click(members.list, new Point(20, 30));
    await(() -> group.members().get(1).equals(user.window.network.scene().selected));

    user.type("Find", "MINE 1");
    SwingUtilities.invokeAndWait(named(JTextField.class, "Find")::postActionEvent);
    user.press("Follow");
    assertThat(ask(named(JButton.class, "Reach")::getText))
        .isEqualTo("<html>mine 1 reaches 20 of 40 markets");
    assertThat(ask(() -> groups.diagram().nodes)).hasSize(1 + 20 + 20);
    assertThat(ask(WindowScript::plainTexts)).contains("<html>mine 1");
    user.press("Follow");
  }

  private static void map(WindowUser user) throws Exception {
    user.press("Map");
    MapView map = user.window.network.map;
    await(() -> map.isShowing() && map.isValid());
    Point2D mine = ask(() -> map.frame().spot(0));
    Rectangle2D route = ask(() -> map.frame().route(0).get(0).line.getBounds2D());
    assertThat(route.getMinX()).as("eastward, over the Pacific").isEqualTo(mine.getX());
    user.click(map, mine);
    await(() -> user.window.network.scene().isSelected(0));
    assertThat(ask(() -> colourAt(map, mine))).isNotEqualTo(Theme.VERMILION.getRGB());
    user.press("Knock out");
    assertThat(ask(() -> colourAt(map, mine))).isEqualTo(Theme.VERMILION.getRGB());
    user.press("Bring back");
  }

  private static int colourAt(JComponent part, Point2D point) {
    BufferedImage image =
        new BufferedImage(part.getWidth(), part.getHeight(), BufferedImage.TYPE_INT_RGB);
    part.printAll(image.getGraphics());
    return image.getRGB((int) point.getX(), (int) point.getY());
  }
}

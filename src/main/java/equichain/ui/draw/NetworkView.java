package equichain.ui.draw;

import equichain.economy.Network;
import equichain.model.Internal;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Snapshot;
import equichain.ui.playback.Stores;
import equichain.view.Groups;
import equichain.view.MapLayout;
import equichain.view.ProductColours;
import equichain.view.TierLayout;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.BorderFactory;
import javax.swing.ButtonGroup;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JSplitPane;
import javax.swing.JToggleButton;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sim.display.GUIState;

/** The network in tiers, in groups or on a map, between its bar and its legend. */
@SuppressWarnings("serial")
@Internal
public final class NetworkView extends JPanel {
  /** Goods take so many frames to glide from one period's place to the next one's. */
  private static final int GLIDE_FRAMES = 8;

  private static final int GLIDE_MILLIS = 35;

  public final ViewBar bar;
  public final TierView tiers;
  public final GroupView groups;
  public final MapView map;
  private final JPanel stage = new JPanel(new BorderLayout());
  private final JToggleButton asTiers = new JToggleButton("Tiers", true);
  private final JToggleButton asMap = new JToggleButton("Map");
  private final JToggleButton asBoth = new JToggleButton("Both");
  private final JCheckBox grouped = new JCheckBox("Grouped");
  private final Legend legend;
  private final Timer glide = new Timer(GLIDE_MILLIS, event -> glideOn());
  private Scene.Style style;
  private Scene scene;
  private int framesToGlide;

  /**
   * @param needsRoom hears whether the tiers and the map are on show together
   */
  public NetworkView(
      GUIState playback, Snapshot first, Pointer pointer, Consumer<Boolean> needsRoom) {
    super(new BorderLayout());
    Network network = first.now().network;
    TierLayout layout = new TierLayout(network);
    style = new Scene.Style(layout, new ProductColours(network), new LinkWidths(first.now()));
    scene = new Scene(first, style, null, Focus.ALL, 0);
    tiers = new TierView(playback, layout, this::scene, pointer);
    groups = new GroupView(layout, this::scene, pointer);
    map = new MapView(this::scene, pointer);
    bar = new ViewBar(this::scene, style.colours(), pointer, this::redraw);
    legend = new Legend(this::scene, this::shown);
    grouped.setSelected(
        IntStream.range(0, layout.columnCount())
            .anyMatch(column -> layout.agentsIn(column).length > Groups.MOST_SINGLES));
    JPanel top = new JPanel(new BorderLayout());
    top.setOpaque(false);
    top.add(bar, BorderLayout.CENTER);
    top.add(choices(MapLayout.hasPlaces(network)), BorderLayout.EAST);
    add(top, BorderLayout.NORTH);
    add(stage, BorderLayout.CENTER);
    add(legend, BorderLayout.SOUTH);
    setBackground(Color.WHITE);
    setMinimumSize(new Dimension(400, 240));
    arrange();
    asBoth.addItemListener(event -> needsRoom.accept(asBoth.isSelected()));
    asBoth.setToolTipText("The tiers, and the map in place of the charts.");
  }

  private JPanel choices(boolean hasPlaces) {
    JPanel choices = new JPanel(new FlowLayout(FlowLayout.RIGHT, 2, 2));
    choices.setOpaque(false);
    choices.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 12));
    grouped.setOpaque(false);
    grouped.setVisible(grouped.isSelected());
    grouped.addActionListener(event -> arrange());
    choices.add(grouped);
    ButtonGroup one = new ButtonGroup();
    for (JToggleButton choice : new JToggleButton[] {asTiers, asMap, asBoth}) {
      one.add(choice);
      choices.add(choice);
      choice.addActionListener(event -> arrange());
      if (!hasPlaces && !choice.isSelected()) {
        choice.setEnabled(false);
        choice.setToolTipText(
            "A map needs a location on firms and markets, and this model has none.");
      }
    }
    return choices;
  }

  private void arrange() {
    JComponent boxes = grouped.isSelected() ? groups : tiers;
    stage.removeAll();
    if (asBoth.isSelected()) {
      JSplitPane split = new JSplitPane(JSplitPane.VERTICAL_SPLIT, true, boxes, map);
      boxes.setMinimumSize(new Dimension(0, 100));
      boxes.setPreferredSize(boxes.getMinimumSize());
      map.setPreferredSize(new Dimension(0, 0));
      split.setResizeWeight(0.58);
      stage.add(split);
    } else {
      stage.add(asMap.isSelected() ? map : boxes);
    }
    grouped.setEnabled(!asMap.isSelected());
    legend.revalidate();
    revalidate();
    repaint();
  }

  private Legend.Shown shown() {
    boolean boxes = !asMap.isSelected();
    boolean inGroups = boxes && grouped.isSelected();
    return new Legend.Shown(
        boxes, inGroups, !asTiers.isSelected(), boxes && !inGroups && tiers.hidesNames());
  }

  public Scene scene() {
    return scene;
  }

  /** The map if it is on show, and else the tiers. A factor of 0 fits them to the window. */
  public void zoom(double factor) {
    if (!asTiers.isSelected()) {
      map.zoom(factor);
      return;
    }
    if (grouped.isSelected() && factor > 1) {
      grouped.doClick(0);
    }
    tiers.zoom(factor);
  }

  public void show(Snapshot snapshot, @Nullable Integer selected) {
    Reading now = snapshot.now();
    if (now.moment.round() == 0) {
      style = new Scene.Style(style.tiers(), style.colours(), new LinkWidths(now));
      legend.revalidate();
    }
    Stores before = scene.now.stores;
    if (before != null && now.stores != null && now.stores.period != before.period) {
      boolean glides = now.stores.period == before.period + 1 && scene.airiness > 0.5;
      framesToGlide = glides ? GLIDE_FRAMES : 0;
      glide.restart();
    }
    draw(snapshot, selected);
  }

  private void glideOn() {
    if (framesToGlide == 0) {
      glide.stop();
    } else {
      framesToGlide--;
      redraw();
    }
  }

  private void redraw() {
    draw(scene.snapshot, scene.selected);
  }

  private void draw(Snapshot snapshot, @Nullable Integer selected) {
    scene = new Scene(snapshot, style, selected, bar.focus(), 1.0 * framesToGlide / GLIDE_FRAMES);
    bar.show(scene);
    repaint();
  }
}

package equichain.ui.draw;

import com.formdev.flatlaf.FlatClientProperties;
import com.formdev.flatlaf.FlatLightLaf;
import equichain.model.Internal;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.Arrays;
import java.util.Map;
import javax.swing.BorderFactory;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.UIManager;
import javax.swing.text.DefaultCaret;

/** The colours, which are Okabe and Ito's for colour-blind readers, the fonts, and plain text. */
@Internal
public final class Theme {
  public static final Color BLUE = new Color(0x0072B2);
  public static final Color ORANGE = new Color(0xE69F00);
  public static final Color VERMILION = new Color(0xD55E00);
  public static final Color GREEN = new Color(0x009E73);
  public static final Color SKY = new Color(0x56B4E9);
  public static final Color PURPLE = new Color(0xCC79A7);
  public static final Color INK = new Color(0x1C2630);
  public static final Color MUTED = new Color(0x56626E);
  static final Color FLOW = new Color(0x8395A7);
  public static final Color RULE = new Color(0xDDE2E7);

  private Theme() {}

  public static void install() {
    FlatLightLaf laf = new FlatLightLaf();
    laf.setExtraDefaults(Map.of("@accentColor", "#0072B2", "@background", "#F6F7F9"));
    FlatLightLaf.setup(laf);
    UIManager.put("defaultFont", UIManager.getFont("defaultFont").deriveFont(13f));
  }

  public static Font font(int style, float size) {
    return UIManager.getFont("Label.font").deriveFont(style, size);
  }

  /** A colour mixed with white; a strength of 1 leaves it as it is. */
  static Color tint(Color colour, double strength) {
    float[] rgb = colour.getRGBColorComponents(null);
    float white = (float) (1 - strength);
    return new Color(
        rgb[0] + white * (1 - rgb[0]),
        rgb[1] + white * (1 - rgb[1]),
        rgb[2] + white * (1 - rgb[2]));
  }

  static Color faded(Color colour, double opacity) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) (255 * opacity));
  }

  static void smooth(Graphics2D graphics) {
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
  }

  /** Stops Swing from reading the component's text as HTML. It must come before the text is set. */
  public static <T extends JComponent> T plain(T component) {
    component.putClientProperty("html.disable", true);
    return component;
  }

  public static JLabel label(String text, int style, Color colour) {
    JLabel label = plain(new JLabel());
    label.setText(text);
    label.setFont(label.getFont().deriveFont(style));
    label.setForeground(colour);
    return label;
  }

  /** Wrapped text, which is never read as HTML. */
  public static JTextArea paragraph(String text) {
    JTextArea area = new JTextArea(text);
    area.setEditable(false);
    area.setLineWrap(true);
    area.setWrapStyleWord(true);
    area.setOpaque(false);
    // Room for text that comes out wider in a magnified picture.
    area.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 16));
    area.setForeground(INK);
    area.setFocusable(false);
    // New text must not scroll the panel around it.
    ((DefaultCaret) area.getCaret()).setUpdatePolicy(DefaultCaret.NEVER_UPDATE);
    return area;
  }

  /** A list to choose from, whose entries are never read as HTML and never widen it. */
  public static <T> JComboBox<T> choices(String name) {
    JComboBox<T> box = new JComboBox<>();
    box.setName(name);
    box.setRenderer(plain(new DefaultListCellRenderer()));
    box.setMaximumRowCount(25);
    box.setPreferredSize(new Dimension(170, box.getPreferredSize().height));
    return box;
  }

  public static JTextField field(String name, String whenEmpty, Runnable onEnter) {
    JTextField field = new JTextField();
    field.setName(name);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, whenEmpty);
    field.addActionListener(event -> onEnter.run());
    return field;
  }

  public static JPanel labelled(String label, JComponent input) {
    return stack(1, label(label, Font.PLAIN, MUTED), input);
  }

  /** Parts from the top down, each as tall as it prefers and all as wide as there is room. */
  public static JPanel stack(int gap, JComponent... parts) {
    JPanel panel = new JPanel(new BorderLayout(0, gap));
    panel.setOpaque(false);
    panel.add(parts[0], BorderLayout.NORTH);
    if (parts.length > 1) {
      panel.add(stack(gap, Arrays.copyOfRange(parts, 1, parts.length)), BorderLayout.CENTER);
    }
    return panel;
  }

  /** A name cut to a width. The middle goes, because names tend to differ at their ends. */
  public static String fitted(String name, FontMetrics metrics, double width) {
    if (metrics.stringWidth(name) <= width) {
      return name;
    }
    int[] letters = name.codePoints().toArray();
    for (int kept = Math.min(letters.length - 1, (int) width / 2); kept > 0; kept--) {
      int tail = kept / 3;
      String cut =
          new String(letters, 0, kept - tail)
              + "…"
              + new String(letters, letters.length - tail, tail);
      if (metrics.stringWidth(cut) <= width) {
        return cut;
      }
    }
    return "";
  }
}

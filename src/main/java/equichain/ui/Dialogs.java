package equichain.ui;

import equichain.ui.draw.Theme;
import java.awt.Component;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.filechooser.FileNameExtensionFilter;
import org.jspecify.annotations.Nullable;

/** The window's questions and messages, none of which Swing reads as HTML. */
final class Dialogs {
  private static final String TITLE = "Equichain";

  private final Component owner;
  private File folder = new File("").getAbsoluteFile();

  Dialogs(Component owner) {
    this.owner = owner;
  }

  private static JTextArea wrapped(String text) {
    JTextArea area = Theme.paragraph(text);
    area.setSize(520, Short.MAX_VALUE);
    area.setPreferredSize(area.getPreferredSize());
    return area;
  }

  void complain(String text) {
    JOptionPane.showMessageDialog(owner, wrapped(text), TITLE, JOptionPane.ERROR_MESSAGE);
  }

  void warn(String text) {
    JOptionPane.showMessageDialog(owner, wrapped(text), TITLE, JOptionPane.WARNING_MESSAGE);
  }

  /** The index of the answer; negative if the dialog was closed. */
  int ask(String question, String... answers) {
    return JOptionPane.showOptionDialog(
        owner,
        wrapped(question),
        TITLE,
        JOptionPane.DEFAULT_OPTION,
        JOptionPane.QUESTION_MESSAGE,
        null,
        answers,
        answers[0]);
  }

  /** Null if the user thinks better of it. */
  @Nullable Path fileToOpen() {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle("Open a model");
    chooser.setFileFilter(new FileNameExtensionFilter("Models (*.json, *.xlsx)", "json", "xlsx"));
    if (chooser.showOpenDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return null;
    }
    folder = chooser.getCurrentDirectory();
    return chooser.getSelectedFile().toPath();
  }

  /** For the next window, which goes on in the same folder. */
  void startIn(Dialogs earlier) {
    folder = earlier.folder;
  }

  /** A file that may be written; null if the user thinks better of it. */
  @Nullable Path fileToSave(String title, String name, String extension) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    chooser.setFileFilter(new FileNameExtensionFilter("*." + extension, extension));
    chooser.setSelectedFile(new File(folder, name + "." + extension));
    if (chooser.showSaveDialog(owner) != JFileChooser.APPROVE_OPTION) {
      return null;
    }
    folder = chooser.getCurrentDirectory();
    String chosen = chooser.getSelectedFile().getPath();
    boolean complete = chosen.toLowerCase(Locale.ROOT).endsWith("." + extension);
    Path file = Path.of(complete ? chosen : chosen + "." + extension);
    return !Files.exists(file) || ask("Replace " + file + "?", "Replace", "Cancel") == 0
        ? file
        : null;
  }
}

package equichain.ui;

import equichain.io.ModelWriter;
import equichain.model.Model;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import javax.imageio.ImageIO;
import javax.swing.JComponent;

/** Writes the changed model, and pictures. A write that fails leaves an older file as it was. */
final class Exports {
  /** Pixels in a picture for each on the screen, which is enough for print. */
  static final int MAGNIFICATION = 3;

  /** Writes a file. */
  interface Content {
    void writeTo(Path file) throws IOException;
  }

  private Exports() {}

  static void writeModel(Model model, Path file) throws IOException {
    replace(file, draft -> ModelWriter.write(model, draft));
  }

  static void writePicture(JComponent part, Path file) throws IOException {
    BufferedImage image =
        new BufferedImage(
            MAGNIFICATION * part.getWidth(),
            MAGNIFICATION * part.getHeight(),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(MAGNIFICATION, MAGNIFICATION);
    part.printAll(graphics);
    graphics.dispose();
    replace(
        file,
        draft -> {
          try (OutputStream out = Files.newOutputStream(draft)) {
            ImageIO.write(image, "png", out);
          }
        });
  }

  /** Why a write failed, without the name of the draft that it went to. */
  static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "there is no such folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "you may not write there";
    }
    return String.valueOf(
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage());
  }

  private static void replace(Path file, Content content) throws IOException {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      content.writeTo(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

package equichain.ui.inspect;

import com.formdev.flatlaf.FlatClientProperties;
import equichain.ui.draw.Theme;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.table.AbstractTableModel;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.TableColumn;

/**
 * A table of plain text at its full height: names in the first column, numbers in the rest. A long
 * one shows its first rows until the user asks for all, so that it does not bury the next.
 */
@SuppressWarnings("serial")
final class TextTable extends JPanel {
  /** Gives a cell's text when it comes into view. */
  interface Cells {
    String at(int row, int column);
  }

  private static final int MOST_ROWS_MEASURED = 200;

  final JTable table;
  private final AbstractTableModel model;
  private Cells cells = (row, column) -> "";
  private final JButton more = new JButton();
  private final int firstRows;
  private boolean showsAll;
  private int allRows;
  private int rows;
  private final int numberWidth;

  TextTable(List<String> headings, int numberWidth, int firstRows) {
    super(new BorderLayout());
    this.firstRows = firstRows;
    this.numberWidth = numberWidth;
    model =
        new AbstractTableModel() {
          @Override
          public int getRowCount() {
            return rows;
          }

          @Override
          public int getColumnCount() {
            return headings.size();
          }

          @Override
          public String getColumnName(int column) {
            return headings.get(column);
          }

          @Override
          public Object getValueAt(int row, int column) {
            return cells.at(row, column);
          }
        };
    table = new JTable(model);
    table.setName(headings.get(0));
    table.setFont(Theme.font(Font.PLAIN, 12));
    table.setRowHeight(19);
    table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    table.putClientProperty(
        "FlatLaf.style",
        "selectionBackground: #D5EAF7; selectionInactiveBackground: #D5EAF7;"
            + "selectionForeground: #1C2630; selectionInactiveForeground: #1C2630");
    table.getTableHeader().setReorderingAllowed(false);
    table.getTableHeader().setResizingAllowed(false);
    for (int i = 0; i < headings.size(); i++) {
      TableColumn column = table.getColumnModel().getColumn(i);
      boolean words = i == 0 || headings.get(i).isEmpty();
      DefaultTableCellRenderer cell = renderer(words);
      if (i > 0 && words) {
        cell.setForeground(Theme.MUTED);
      }
      column.setCellRenderer(cell);
      DefaultTableCellRenderer heading = renderer(words);
      heading.setForeground(Theme.MUTED);
      heading.setBackground(new Color(0xEEF1F4));
      column.setHeaderRenderer(heading);
    }
    add(table.getTableHeader(), BorderLayout.NORTH);
    add(table, BorderLayout.CENTER);
    more.putClientProperty(FlatClientProperties.BUTTON_TYPE, "borderless");
    more.setForeground(Theme.BLUE);
    more.addActionListener(
        event -> {
          showsAll = !showsAll;
          show(allRows, cells);
        });
    add(more, BorderLayout.SOUTH);
    setOpaque(false);
    setBorder(BorderFactory.createEmptyBorder(8, 0, 0, 0));
  }

  private static DefaultTableCellRenderer renderer(boolean words) {
    DefaultTableCellRenderer renderer = Theme.plain(new DefaultTableCellRenderer());
    renderer.setHorizontalAlignment(words ? SwingConstants.LEFT : SwingConstants.RIGHT);
    return renderer;
  }

  void show(int rowCount, Cells texts) {
    cells = texts;
    allRows = rowCount;
    more.setVisible(rowCount > firstRows);
    more.setText(showsAll ? "Show fewer" : "Show all " + rowCount);
    int shown = showsAll ? rowCount : Math.min(rowCount, firstRows);
    if (shown != rows) {
      rows = shown;
      model.fireTableDataChanged();
    }
    for (int column = 1; column < table.getColumnCount(); column++) {
      fitNumbers(column);
    }
    setVisible(rowCount > 0);
    table.repaint();
  }

  /** A number that is cut short reads as another number, so the names give way. */
  private void fitNumbers(int index) {
    FontMetrics metrics = table.getFontMetrics(table.getFont());
    // A column with no heading holds units, and takes no room where there are none.
    String heading = table.getColumnName(index);
    int width = heading.isEmpty() ? 0 : Math.max(numberWidth, metrics.stringWidth(heading) + 10);
    for (int row = 0; row < Math.min(rows, MOST_ROWS_MEASURED); row++) {
      String text = cells.at(row, index);
      width = Math.max(width, text.isEmpty() ? 0 : metrics.stringWidth(text) + 10);
    }
    TableColumn column = table.getColumnModel().getColumn(index);
    if (column.getMaxWidth() != width) {
      column.setMinWidth(0);
      column.setMaxWidth(width);
      column.setMinWidth(width);
    }
  }
}

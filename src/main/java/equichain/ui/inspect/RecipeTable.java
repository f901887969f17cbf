package equichain.ui.inspect;

import equichain.results.Summary;
import equichain.results.UnitWords;
import equichain.ui.draw.RecipeWords;
import equichain.ui.playback.Reading;
import equichain.ui.playback.Wording;
import equichain.view.RecipeEntry;
import equichain.view.Shortages;
import java.awt.BorderLayout;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;

/** What a unit of the selected firm or link takes and yields, and which of it holds that back. */
@SuppressWarnings("serial")
final class RecipeTable extends JPanel {
  /** Of more, those that hold it back come first. */
  private static final int FIRST_ROWS = 10;

  private final TextTable table;

  RecipeTable(UnitWords units) {
    super(new BorderLayout());
    String money = units.names().money();
    String worth = money == null ? "Worth" : "Worth, " + money;
    table = new TextTable(List.of("Recipe", "", "A unit", worth, "Usually"), 58, FIRST_ROWS);
    table.table.setRowSelectionAllowed(false);
    table.table.setFocusable(false);
    table.table.setToolTipText("What one of each is worth to the firm now, and at the opening.");
    add(table);
    setOpaque(false);
  }

  void show(Reading now, @Nullable Integer selected) {
    List<RecipeEntry> entries =
        selected == null
            ? List.of()
            : RecipeEntry.of(now.network, selected).stream().filter(RecipeEntry::isNamed).toList();
    if (selected == null || entries.isEmpty()) {
      table.show(0, (row, column) -> "");
      return;
    }
    Shortages shortages = new Shortages(now.loads);
    RecipeEntry scarcest = RecipeWords.scarcest(now, selected);
    Predicate<RecipeEntry> holdsBack =
        entry ->
            entry.equals(scarcest)
                || (now.loads.isStopped(selected)
                    ? now.loads.isMissing(entry)
                    : !now.loads.isClosed(selected) && shortages.holdsBack(entry));
    List<RecipeEntry> rows =
        entries.size() > FIRST_ROWS
            ? entries.stream().sorted(Comparator.comparing(holdsBack.negate()::test)).toList()
            : entries;
    table.show(
        rows.size(),
        (row, column) -> {
          RecipeEntry entry = rows.get(row);
          double dust = now.dust.priceAt(entry.balance());
          return switch (column) {
            case 0 -> entry.name();
            case 1 -> holdsBack.test(entry) ? "holds it back" : kind(entry);
            case 2 -> Summary.number(entry.units());
            case 3 -> Wording.brief(worth(now, selected, entry), dust);
            default -> Wording.brief(now.usual.price[entry.balance()], dust);
          };
        });
  }

  private static String kind(RecipeEntry entry) {
    return switch (entry.kind()) {
      case INPUT -> "";
      case BYPRODUCT -> "by-product";
      case RESOURCE -> "resource";
    };
  }

  private static double worth(Reading now, int object, RecipeEntry entry) {
    return entry.kind() == RecipeEntry.Kind.INPUT
        ? now.inputValue(object, entry.balance())
        : now.state.price[entry.balance()];
  }
}

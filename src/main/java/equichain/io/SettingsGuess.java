package equichain.io;

import equichain.io.site.RowNodes;
import equichain.io.table.TableHeader;
import equichain.io.table.TableOptions;
import equichain.io.table.TableReading;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Shape;
import equichain.io.xlsx.WorkbookFile;
import equichain.model.Internal;
import equichain.model.ModelException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses the settings that a workbook lacks, for its user to correct. None is ever applied. */
@Internal
public final class SettingsGuess {
  private static final Pattern SHEET_OF_FIRMS =
      Pattern.compile(
          "(?i).*(supplier|vendor|plant|factor|warehouse|depot|dcs|site|location|facilit|node).*");
  private static final Pattern SHEET_OF_MARKETS =
      Pattern.compile("(?i).*(customer|market|demand|forecast|order|sales).*");
  private static final Pattern TIME = Pattern.compile("(?i)(day|dai|week|month)");
  private static final List<String> LISTS =
      List.of("recipes", "inventories", "firms", "markets", "links");

  private final TableFolder tables;
  private final WorkbookFile book;
  private final Node.Fields given;
  private final TableReading reading = new TableReading(false);
  private final Map<String, List<String>> sheets = new LinkedHashMap<>();
  private final Map<String, String> settings = new LinkedHashMap<>();

  private SettingsGuess(Path file) {
    tables = new TableFolder(file.resolveSibling(""), file);
    book = tables.workbook(file);
    given = WorkbookModel.settings(book);
  }

  /** The rows to add to the settings, and the faults that are left with them. */
  public record Guess(Map<String, String> settings, List<ModelException.Problem> faults) {}

  /** Null where there is nothing to guess. */
  public static @Nullable Guess of(Path file) {
    try {
      return WorkbookFile.isNamedAsOne(file) ? new SettingsGuess(file).guess() : null;
    } catch (ModelException unreadable) {
      return null;
    }
  }

  private @Nullable Guess guess() {
    List<String> open = new ArrayList<>(book.unread());
    open.removeIf(WorkbookModel::isForPeople);
    guessPeriod(open);
    for (String list : Shape.TABLES) {
      String named = WorkbookModel.sheetFor(list, book);
      List<String> stated =
          given.get(list) instanceof Node.Fields options
              ? RowNodes.names(options.get("sheet"))
              : List.of();
      List<String> own = stated.isEmpty() ? Stream.ofNullable(named).toList() : stated;
      own.forEach(sheet -> open.remove(book.find(sheet)));
      sheets.put(list, new ArrayList<>(own));
      // This notes the ids, by which a matrix is known.
      own.stream().map(book::find).filter(Objects::nonNull).forEach(sheet -> paths(list, sheet));
    }
    Map<String, Integer> before = new HashMap<>();
    sheets.forEach((list, own) -> before.put(list, own.size()));
    List<String> unplaced = open.stream().filter(sheet -> !place(sheet)).toList();
    unplaced.forEach(this::place);
    sheets.forEach(
        (list, own) -> {
          boolean isStated =
              given.get(list) instanceof Node.Fields options
                  && (options.get("sheet") != null || options.get("file") != null);
          if (own.size() > before.getOrDefault(list, 0) && !isStated) {
            settings.put(list + ".sheet", String.join("; ", own));
          }
        });
    TableReading trial = new TableReading(false);
    faults(trial);
    // A column of a sheet that two tables share needs a word only once.
    Set<String> titles = new HashSet<>();
    trial
        .mends()
        .forEach(
            (path, target) -> {
              if (titles.add(path.substring(path.indexOf('.'))) || faultsAbout(path)) {
                settings.put(path, target);
              }
            });
    if (settings.isEmpty()) {
      return null;
    }
    return new Guess(settings, faults(new TableReading(false)));
  }

  private boolean faultsAbout(String path) {
    TableReading trial = new TableReading(false);
    faults(trial);
    return trial.mends().containsKey(path);
  }

  private List<ModelException.Problem> faults(TableReading trial) {
    try {
      Findings findings = new Findings();
      ModelFile.load(WorkbookModel.tree(book, settings, findings), tables, findings, trial).model();
      return List.of();
    } catch (ModelException e) {
      return e.problems();
    }
  }

  /** Needed only where the titles count in several units of time. Weeks suit most plans. */
  private void guessPeriod(List<String> all) {
    Set<String> named =
        all.stream()
            .flatMap(sheet -> book.sheet(sheet).likelyHeader().filled().stream())
            .flatMap(title -> TIME.matcher(title).results())
            .map(time -> Shape.fold(time.group()).replace("dai", "day"))
            .collect(Collectors.toSet());
    if (named.size() > 1
        && !(given.get("units") instanceof Node.Fields units && units.get("time") != null)) {
      settings.put("units.time", "week");
    }
  }

  /** By title: the fields that a sheet would fill in a list. */
  private Map<String, String> paths(String list, String sheet, TableReading known) {
    try {
      return new TableHeader(
              book.sheet(sheet), new TableOptions(list, given, null, null), true, known)
          .pathsByTitle();
    } catch (ModelException noHeader) {
      return Map.of();
    }
  }

  private Map<String, String> paths(String list, String sheet) {
    return paths(
        list,
        sheet,
        list.equals("links") || sheetsOf(list).contains(sheet) ? reading : new TableReading(false));
  }

  private List<String> sheetsOf(String list) {
    return Objects.requireNonNull(sheets.get(list));
  }

  /** Gives a sheet to each list for which it has rows, or a column that no earlier list takes. */
  private boolean place(String sheet) {
    Set<String> taken = new HashSet<>();
    Collection<String> ofLinks = paths("links", sheet).values();
    boolean hasLanes = ofLinks.containsAll(List.of("from", "to"));
    boolean isPlaced = false;
    for (String list : hasLanes ? List.of("links") : LISTS) {
      Map<String, String> paths = new LinkedHashMap<>(paths(list, sheet));
      Collection<String> all = List.copyOf(paths.values());
      paths.keySet().removeAll(taken);
      paths.values().removeAll(List.of("id", "firm", "from", "to", "product", "input", "mode"));
      if (fits(list, sheet, all, !paths.isEmpty())) {
        sheetsOf(list).add(sheet);
        paths(list, sheet);
        taken.addAll(paths.keySet());
        isPlaced = true;
        if (list.equals("recipes")) {
          break;
        }
      }
    }
    return isPlaced;
  }

  private boolean fits(String list, String sheet, Collection<String> paths, boolean addsFields) {
    boolean ofMarkets = SHEET_OF_MARKETS.matcher(sheet).matches();
    return switch (list) {
      case "recipes" -> paths.containsAll(List.of("product", "input", "units"));
      case "inventories" ->
          paths.contains("firm")
              && (paths.contains("units") || paths.contains("cover"))
              && !ofMarkets;
      case "firms" ->
          paths.contains("id")
              && !ofMarkets
              && (addsFields || SHEET_OF_FIRMS.matcher(sheet).matches());
      case "markets" ->
          (paths.contains("id") && ofMarkets)
              || (addsFields
                  && paths.stream().anyMatch(path -> path.startsWith("demand"))
                  && (paths.contains("id") || !paths("firms", sheet).containsValue("id")));
      default ->
          addsFields
              ? paths.contains("from") || paths.contains("to")
              : sheetsOf(list).isEmpty() && paths.containsAll(List.of("from", "to"));
    };
  }
}

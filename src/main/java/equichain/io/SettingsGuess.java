package equichain.io;

import equichain.io.site.MissingLanes;
import equichain.io.site.RowNodes;
import equichain.io.table.ColumnTitles;
import equichain.io.table.SheetSurvey;
import equichain.io.table.TableHeader;
import equichain.io.table.TableOptions;
import equichain.io.table.TableReading;
import equichain.io.table.TitleMeaning;
import equichain.io.tree.Findings;
import equichain.io.tree.Node;
import equichain.io.tree.Section;
import equichain.io.tree.Shape;
import equichain.io.unit.ModelUnits;
import equichain.io.xlsx.WorkbookFile;
import equichain.model.Internal;
import equichain.model.ModelException;
import equichain.model.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses the settings that a workbook lacks, for its user to correct. None is ever applied. */
@Internal
public final class SettingsGuess {
  private static final List<String> LISTS =
      List.of("firms", "markets", "links", "recipes", "inventories");
  private static final List<String> KEYS = List.of("id", "firm", "from", "to", "product", "input");

  private final TableFolder tables;
  private final WorkbookFile book;
  private final Node.Fields given;
  private final TableReading known = new TableReading(false);
  private final List<SheetRoles> sheets = new ArrayList<>();
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Map<String, String> notes = new HashMap<>();

  private SettingsGuess(Path file) {
    tables = new TableFolder(file.resolveSibling(""), file);
    book = tables.workbook(file);
    given = WorkbookModel.settings(book);
  }

  /**
   * The rows to add to the settings, and the faults that are left with them.
   *
   * @param notes by setting: what its user should look at
   */
  public record Guess(
      Map<String, String> settings,
      Map<String, String> notes,
      List<ModelException.Problem> faults) {}

  /** Null where there is nothing to guess. */
  public static @Nullable Guess of(Path file) {
    try {
      return WorkbookFile.isNamedAsOne(file) ? new SettingsGuess(file).guess() : null;
    } catch (ModelException unreadable) {
      return null;
    }
  }

  private @Nullable Guess guess() {
    // So that nothing unclear is taken as it stands.
    if (given.get("format") == null) {
      settings.put("format", String.valueOf(Formats.NEWEST));
    }
    survey();
    LISTS.forEach(this::guessSheets);
    LISTS.forEach(this::guessColumns);
    Set<String> ownSites =
        names(TitleMeaning.SITE).collect(Collectors.toCollection(LinkedHashSet::new));
    if (ownSites.isEmpty()) {
      ownSites.add("Plant");
    }
    guessSite("markets", "id", Set.of("Customers"));
    guessSite("firms", "id", ownSites);
    guessSite("inventories", "firm", ownSites);
    TableReading trial = new TableReading(false);
    Findings findings = new Findings();
    rows(trial, findings);
    trial.mends().forEach(this::mend);
    if (findings.mentions(ModelUnits.NAME_A_PERIOD)) {
      put("units.time", "week", "the sheets count in several units of time");
    }
    Node.Fields rows = rows(trial, new Findings());
    MissingLanes.of(rows, ownSites)
        .forEach(
            (seller, buyers) -> {
              if (!(option("links", "lanes") instanceof Node.Fields listed
                  && listed.get(seller) != null)) {
                put(
                    "links.lanes." + seller,
                    String.join("; ", buyers),
                    "no sheet has these lanes; they cost nothing and take no time");
              }
            });
    guessOwner(RowNodes.of(rows.get("firms")), ownSites);
    List<ModelException.Problem> faults = faults();
    // A misreading makes lanes seem missing, and once pasted they would stay, and be free.
    if (!faults.isEmpty()
        && !sheetsOf("links").isEmpty()
        && settings.keySet().removeIf(key -> key.startsWith("links.lanes."))) {
      List<ModelException.Problem> without = faults();
      List<ModelException.Problem> either = without.stream().filter(faults::contains).toList();
      faults = either.isEmpty() ? without : either;
    }
    return Set.of("format").containsAll(settings.keySet())
        ? null
        : new Guess(settings, notes, faults);
  }

  private void put(String setting, String value, String note) {
    settings.put(setting, value);
    notes.put(setting, note);
  }

  private @Nullable Node option(String list, String key) {
    return given.get(list) instanceof Node.Fields options ? options.get(key) : null;
  }

  private void survey() {
    // This reads the sheets that serve something else, such as observed data.
    faults();
    List<String> open = new ArrayList<>(book.sheetNames());
    open.removeIf(
        name ->
            LISTS.stream().noneMatch(list -> namedFor(list).contains(name))
                && (WorkbookModel.isForPeople(name) || !book.unread().contains(name)));
    Shape.TABLES.stream()
        .filter(list -> !LISTS.contains(list))
        .map(this::namedFor)
        .forEach(open::removeAll);
    List<SheetSurvey> surveys =
        open.stream().map(name -> new SheetSurvey(name, book.sheet(name))).toList();
    // Twice, since a sheet may learn from a later one.
    Stream.concat(surveys.stream(), surveys.stream()).forEach(survey -> survey.learnFrom(surveys));
    surveys.forEach(survey -> sheets.add(new SheetRoles(survey)));
    // A matrix is known by the sites or items along its top.
    names(TitleMeaning.SUPPLIER, TitleMeaning.SITE).forEach(known.idsOf("firms")::add);
    names(TitleMeaning.CUSTOMER).forEach(known.idsOf("markets")::add);
    names(TitleMeaning.PRODUCT, TitleMeaning.PARENT, TitleMeaning.INPUT)
        .forEach(known.namesIn("firms.product")::add);
    Set<List<String>> lanes = new HashSet<>();
    for (SheetRoles sheet : sheets) {
      // Sites by items may as well be capacities or prices, so stock has to be named.
      String matrix =
          Stream.of("links", sheet.isOfStock() ? "inventories" : "recipes")
              .filter(list -> read(list, sheet).containsKey(""))
              .findFirst()
              .orElse(null);
      if (matrix != null) {
        sheet.paths.clear();
        sheet.paths.put(matrix, Map.of());
      } else if (sheet.fills("links", "to")) {
        boolean addsLanes =
            lanes.addAll(sheet.sheet().tuples(List.of(sheet.sites.get(0), sheet.last())));
        if (!addsLanes && KEYS.containsAll(sheet.pathsIn("links").values())) {
          sheet.paths.remove("links");
        } else {
          listSellersOf(sheet);
        }
      }
    }
  }

  private Stream<String> names(TitleMeaning... meanings) {
    return sheets.stream()
        .flatMap(sheet -> sheet.sheet().all(meanings).stream().limit(1))
        .flatMap(column -> column.values().stream());
  }

  /** Where other sheets list some of the sources, those that they lack are more likely slips. */
  private void listSellersOf(SheetRoles lanes) {
    Set<String> sources = new LinkedHashSet<>(lanes.sites.get(0).values());
    sheets.stream()
        .filter(sheet -> sheet.fills("links", "to"))
        .forEach(sheet -> sources.removeAll(sheet.last().values()));
    if (lanes.sites.get(0).meaning() == TitleMeaning.FROM
        && !sources.isEmpty()
        && Collections.disjoint(sources, known.idsOf("firms"))) {
      lanes.listSellers();
      notes.put(
          "firms.sheet",
          "only lanes name "
              + Spelling.list(sources)
              + ", which then supply at no cost and with no limit");
    }
  }

  /** The sheets that the settings give a list, or else the one that has its name. */
  private List<String> namedFor(String list) {
    List<String> stated = RowNodes.names(option(list, "sheet"));
    return stated.isEmpty()
        ? Stream.ofNullable(WorkbookModel.sheetFor(list, book)).toList()
        : stated.stream().map(book::find).filter(Objects::nonNull).toList();
  }

  private void guessSheets(String list) {
    List<String> named = namedFor(list);
    boolean isStated =
        option(list, "sheet") != null
            || option(list, "file") != null
            || given.get(list) instanceof Node.Items;
    for (SheetRoles sheet : sheets) {
      if (named.contains(sheet.sheet().name)) {
        sheet.paths.putIfAbsent(list, Map.of());
      } else if (isStated) {
        sheet.paths.remove(list);
      }
    }

    List<String> all =
        Stream.concat(named.stream(), sheetsOf(list).stream().map(sheet -> sheet.sheet().name))
            .distinct()
            .toList();
    if (all.size() > named.size()) {
      settings.put(list + ".sheet", String.join("; ", all));
    }
  }

  private List<SheetRoles> sheetsOf(String list) {
    return sheets.stream().filter(sheet -> sheet.paths.containsKey(list)).toList();
  }

  /** By title: the fields that a sheet fills in a list with no further settings. */
  private Map<String, String> read(String list, SheetRoles sheet) {
    Section options =
        given.get(list) instanceof Node.Fields
            ? Section.root(given, new Findings()).section(list)
            : null;
    try {
      return new TableHeader(
              book.sheet(sheet.sheet().name),
              new TableOptions(list, given, options, null),
              true,
              list.matches("firms|markets") ? new TableReading(false) : known)
          .pathsByTitle();
    } catch (ModelException noHeader) {
      return Map.of();
    }
  }

  private void guessColumns(String list) {
    for (SheetRoles sheet : sheetsOf(list)) {
      sheet
          .pathsIn(list)
          .forEach(
              (title, path) -> {
                if (needsMapping(list, sheet, title, path)) {
                  boolean differs =
                      sheetsOf(list).stream()
                          .anyMatch(
                              other ->
                                  other.sheet().titles().contains(title)
                                      && !path.equals(other.pathsIn(list).get(title)));
                  settings.put(
                      list
                          + ".columns."
                          + (differs ? sheet.sheet().name + "!" : "")
                          + title.replaceAll("\\s+", " "),
                      path);
                }
              });
    }
  }

  /** The user's mappings stand, and so do the titles that are known for certain. */
  private boolean needsMapping(String list, SheetRoles sheet, String title, String path) {
    Map<String, String> read = read(list, sheet);
    List<String> rivals =
        read.keySet().stream().filter(other -> path.equals(read.get(other))).toList();
    if (isMapped(list, sheet, title)
        || rivals.stream().anyMatch(other -> isMapped(list, sheet, other))) {
      return false;
    }
    if (KEYS.contains(path)) {
      return !rivals.contains(title);
    }
    if (Collections.frequency(sheet.pathsIn(list).values(), path) > 1) {
      notes.put(list + ".columns." + title, "the columns of one cost are added up");
      return true;
    }
    if (LISTS.stream().anyMatch(other -> isMapped(other, sheet, title))
        || rivals.stream().anyMatch(other -> !sheet.hasRoleFor(other))) {
      return false;
    }
    boolean goesToEarlierTable =
        LISTS.subList(0, LISTS.indexOf(list)).stream()
            .anyMatch(
                other -> sheet.paths.containsKey(other) && read(other, sheet).containsKey(title));
    String now = read.get(title);
    // What a supplier costs is its price.
    return now == null
        || KEYS.contains(now)
        || goesToEarlierTable
        || (path.equals("price") && now.startsWith("cost"));
  }

  private boolean isMapped(String list, SheetRoles sheet, String title) {
    return option(list, "columns") instanceof Node.Fields columns
        && Stream.of(columns.keys)
            .map(Shape::fold)
            .anyMatch(
                key ->
                    Stream.of(
                            title,
                            ColumnTitles.withoutUnit(title),
                            sheet.sheet().name + "!" + title)
                        .map(Shape::fold)
                        .anyMatch(key::equals));
  }

  /** A company with one site, or one market, often names it nowhere. */
  private void guessSite(String list, String key, Set<String> sites) {
    boolean isLacking =
        sheetsOf(list).stream()
            .anyMatch(
                sheet ->
                    !sheet.fills(list, key)
                        && (sheet.fills(list, "ignore") || !read(list, sheet).containsValue(key))
                        && (!list.equals("markets")
                            || sheet.fills(list, "demand.quantity")
                            || sheet.sheet().hasPeriodColumns()));
    if (isLacking && sites.size() == 1 && option(list, "defaults") == null) {
      put(
          list + ".defaults." + key,
          sites.iterator().next(),
          "no column says whose rows these are");
    }
  }

  /** Otherwise each site is an owner, and one may gain by what another loses. */
  private void guessOwner(List<Node.Fields> firms, Set<String> sites) {
    Set<String> own = new LinkedHashSet<>(sites);
    own.retainAll(firms.stream().map(firm -> RowNodes.name(firm, "id")).toList());
    names(TitleMeaning.SUPPLIER, TitleMeaning.CUSTOMER).forEach(own::remove);
    if (own.size() > 1
        && names(TitleMeaning.SUPPLIER).findAny().isPresent()
        && !Set.of("format").containsAll(settings.keySet())
        && option("firms", "owners") == null
        && firms.stream().allMatch(firm -> firm.get("owner") == null)) {
      put("firms.owners.Company", String.join("; ", own), "these seem to be your own sites");
    }
  }

  private void mend(String setting, String target) {
    String[] steps = setting.split("\\.", 3);
    if (steps[1].equals("fillDown")) {
      if (option(steps[0], steps[1]) == null) {
        put(setting, target, "a blank cell there then means the same as above");
      }
      return;
    }
    if (sheetsOf(steps[0]).stream().anyMatch(sheet -> isMapped(steps[0], sheet, steps[2]))) {
      return;
    }
    TitleMeaning meaning = TitleMeaning.of(steps[2], true);
    settings.put(setting, target);
    if (target.endsWith("(share)")) {
      notes.put(setting, "0.5 is then 50%; if it is 0.5%, type the percent signs");
    } else if (steps[0].equals("inventories") && meaning == TitleMeaning.STOCK) {
      notes.put(
          setting,
          "this stock would not count: a run starts with the target. To use it, map it to units and the target to ignore");
    } else if (!meaning.matter().isEmpty()) {
      notes.put(
          setting,
          "this seems to be "
              + meaning.matter()
              + ", and would not count; name its field if it should");
    }
  }

  private Node.Fields rows(TableReading trial, Findings findings) {
    Node.Fields tree = WorkbookModel.draft(book, settings);
    return new ModelTables(tables, trial, findings).withRows(tree, new ModelUnits(tree, findings));
  }

  private List<ModelException.Problem> faults() {
    try {
      Findings findings = new Findings();
      ModelFile.load(
              WorkbookModel.tree(book, settings, findings),
              tables,
              findings,
              new TableReading(false))
          .model();
      return List.of();
    } catch (ModelException e) {
      return e.problems();
    }
  }
}

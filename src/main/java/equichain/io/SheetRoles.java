package equichain.io;

import static equichain.io.table.TitleMeaning.CAPACITY;
import static equichain.io.table.TitleMeaning.COST;
import static equichain.io.table.TitleMeaning.COVER;
import static equichain.io.table.TitleMeaning.CUSTOMER;
import static equichain.io.table.TitleMeaning.DEMAND;
import static equichain.io.table.TitleMeaning.DUTY;
import static equichain.io.table.TitleMeaning.FIXED;
import static equichain.io.table.TitleMeaning.FREIGHT;
import static equichain.io.table.TitleMeaning.FROM;
import static equichain.io.table.TitleMeaning.HOLDING;
import static equichain.io.table.TitleMeaning.HOURS;
import static equichain.io.table.TitleMeaning.HOURS_A_UNIT;
import static equichain.io.table.TitleMeaning.INPUT;
import static equichain.io.table.TitleMeaning.LEAD_TIME;
import static equichain.io.table.TitleMeaning.PARENT;
import static equichain.io.table.TitleMeaning.PERIOD;
import static equichain.io.table.TitleMeaning.PRICE;
import static equichain.io.table.TitleMeaning.PRODUCT;
import static equichain.io.table.TitleMeaning.QUANTITY;
import static equichain.io.table.TitleMeaning.SCRAP;
import static equichain.io.table.TitleMeaning.SHARE;
import static equichain.io.table.TitleMeaning.SITE;
import static equichain.io.table.TitleMeaning.STOCK;
import static equichain.io.table.TitleMeaning.SUPPLIER;
import static equichain.io.table.TitleMeaning.TARGET;
import static equichain.io.table.TitleMeaning.TO;

import equichain.io.table.SheetSurvey;
import equichain.io.table.SheetSurvey.Seen;
import equichain.io.table.TitleMeaning;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses the tables that one sheet serves, and the fields that its columns fill there. */
final class SheetRoles {
  private static final Pattern OF_DEMAND =
      Pattern.compile(
          "(?i)customer|market|demand|forecast|sales|(?<!purchase |production |work )order");
  private static final Pattern OF_STOCK = Pattern.compile("(?i)stock|inventor");
  private static final Pattern OF_PLANTS =
      Pattern.compile("(?i)plant|product|factor|capacit|manufactur|routing");
  private static final Pattern PART_OF_COST =
      Pattern.compile("(?i)labou?r|energy|power|utilit|overhead|handling");

  /** By list and title: the field's path. */
  final Map<String, Map<String, String>> paths = new LinkedHashMap<>();

  private final SheetSurvey sheet;
  private final Set<Seen> taken = new HashSet<>();
  private final @Nullable Seen product;

  /** In the order in which goods reach them. */
  final List<Seen> sites;

  SheetRoles(SheetSurvey sheet) {
    this.sheet = sheet;
    product = sheet.first(PRODUCT, PARENT, INPUT);
    sites =
        Stream.of(FROM, SUPPLIER, SITE, CUSTOMER, TO)
            .map(sheet::first)
            .filter(Objects::nonNull)
            .toList();
    if (!asRecipes()) {
      asMarkets();
      asInventories();
      asFirms();
      asLinks();
    }
  }

  private boolean isNamed(Pattern name) {
    return name.matcher(sheet.name).find();
  }

  /**
   * Gives a field the first column of these meanings that is still free, and says if there is one.
   */
  private boolean fill(String list, String path, TitleMeaning... meanings) {
    Seen column =
        sheet.all(meanings).stream().filter(one -> !taken.contains(one)).findFirst().orElse(null);
    if (column != null) {
      taken.add(column);
    }
    key(list, path, column);
    return column != null;
  }

  private void key(String list, String path, @Nullable Seen column) {
    if (column != null) {
      paths.computeIfAbsent(list, key -> new LinkedHashMap<>()).put(column.title(), path);
    }
  }

  boolean isOfStock() {
    return isNamed(OF_STOCK);
  }

  private boolean asRecipes() {
    List<Seen> items = sheet.all(PARENT, PRODUCT, INPUT);
    // A product's id and its name determine each other, and are not two products.
    Seen input =
        items.stream()
            .skip(1)
            .filter(
                other ->
                    other.meaning() != items.get(0).meaning()
                        || !sheet.determine(List.of(items.get(0)), other))
            .max(Comparator.comparing(other -> other.meaning() == INPUT))
            .orElse(null);
    if (input == null || !fill("recipes", "units", QUANTITY)) {
      return false;
    }
    key("recipes", "product", items.get(0));
    key("recipes", "input", input);
    fill("recipes", "scrap", SCRAP);
    return true;
  }

  private void asMarkets() {
    Seen customer = sheet.first(CUSTOMER);
    boolean isOfDemand =
        customer == null
            ? sites.isEmpty() && product != null && sheet.first(DEMAND) != null
            : sites.size() == 1 || sheet.hasPeriodColumns() || sheet.first(DEMAND, PRICE) != null;
    if ((isOfDemand || isNamed(OF_DEMAND)) && sheet.first(SUPPLIER) == null) {
      key("markets", "id", sites.isEmpty() ? null : customer == null ? last() : customer);
      if (!sheet.hasPeriodColumns() && fill("markets", "demand.quantity", DEMAND, QUANTITY)) {
        fill("markets", "period", PERIOD);
      }
      fill("markets", "demand.price", PRICE);
      key("markets", "product", product);
    } else if (sheet.first(SUPPLIER, FROM) == null
        && product != null
        && fill("markets", "demand.price", PRICE)) {
      key("markets", "product", product);
      key("markets", "id", customer);
    }
  }

  private void asInventories() {
    Seen site = sheet.first(SITE, TO);
    if ((site != null || (product != null && sheet.first(CUSTOMER) == null))
        && (fill("inventories", "units", TARGET)
            || fill("inventories", "cover", COVER)
            || fill("inventories", "units", STOCK)
            || (isNamed(OF_STOCK) && fill("inventories", "units", QUANTITY)))) {
      key("inventories", "firm", site);
      key("inventories", "input", product);
      // The supplier of a part is not where its stock lies.
      key("inventories", "ignore", site == null ? sheet.first(SUPPLIER) : null);
      fill("inventories", "holdingCost", HOLDING);
    }
  }

  private void asFirms() {
    Seen site = sheet.first(SUPPLIER, SITE);
    boolean isSupplier = site != null && site.meaning() == SUPPLIER;
    if (!isSupplier && (sites.size() > 1 || isNamed(OF_DEMAND) || isNamed(OF_STOCK))) {
      return;
    }
    if (site == null
        && (product == null || !sites.isEmpty() || sheet.first(CAPACITY, HOURS_A_UNIT) == null)) {
      return;
    }
    key("firms", "id", site);
    key("firms", "product", product);
    List<Seen> keys = Stream.of(site, product).filter(Objects::nonNull).toList();
    Seen price = sheet.first(PRICE, COST);
    Seen capacity = sheet.first(CAPACITY);
    // What differs by buyer is the lane's.
    if (!isSupplier) {
      // A cost of another name may be the sum of such parts.
      if (sheet.all(COST).stream().allMatch(cost -> PART_OF_COST.matcher(cost.title()).find())) {
        sheet.all(COST).stream()
            .filter(taken::add)
            .forEach(cost -> key("firms", "cost.linear", cost));
      }
      fill("firms", "cost.linear", COST);
    } else if (price != null) {
      fill(
          sites.size() == 1 || sheet.determine(keys, price) ? "firms" : "links",
          "price",
          PRICE,
          COST);
    }
    if (sheet.first(HOURS_A_UNIT) != null) {
      fill("firms", "siteUse", HOURS_A_UNIT);
    }
    if (capacity != null) {
      fill(
          sites.size() < 2 || sheet.determine(keys, capacity) ? "firms" : "links",
          "capacity",
          CAPACITY);
    } else if (!fill("firms", "siteCapacity", HOURS)
        && !isSupplier
        && (isNamed(OF_PLANTS)
            || (site != null
                && OF_PLANTS.matcher(site.title()).find()
                && !paths.containsKey("inventories")))) {
      fill("firms", "capacity", QUANTITY);
    }
    fill("firms", "fixedCost", FIXED);
    fill("firms", "workingDays", TitleMeaning.WORKING_DAYS);
    if (sites.size() < 2) {
      fill("firms", "leadTime", LEAD_TIME);
    }
    // A row of firms would make of each item in stock a free source.
    if (!isSupplier
        && product != null
        && paths.containsKey("inventories")
        && pathsIn("firms").size() <= 2) {
      paths.remove("firms");
    }
  }

  private void asLinks() {
    if (sites.size() < 2 && sheet.first(SUPPLIER, FROM) == null) {
      return;
    }
    fill("links", "cost.linear", FREIGHT);
    fill("links", "leadTime", LEAD_TIME);
    fill("links", "share", SHARE);
    fill("links", "duty", DUTY);
    if (sites.size() > 1) {
      key("links", "to", last());
      if (paths.size() == 1 && !isNamed(OF_DEMAND)) {
        if (sheet.first(FREIGHT) == null) {
          fill("links", "cost.linear", COST);
        }
        fill("links", "price", PRICE);
        fill("links", "capacity", CAPACITY);
      }
    }
    if (paths.containsKey("links")) {
      key("links", "from", sites.get(0));
      key("links", "product", product);
    }
  }

  /** Makes firms of the sellers of its lanes. */
  void listSellers() {
    key("firms", "id", sites.get(0));
    key("firms", "product", product);
  }

  Seen last() {
    return sites.get(sites.size() - 1);
  }

  boolean fills(String list, String path) {
    return pathsIn(list).containsValue(path);
  }

  Map<String, String> pathsIn(String list) {
    return paths.getOrDefault(list, Map.of());
  }

  boolean hasRoleFor(String title) {
    return paths.values().stream().anyMatch(own -> own.containsKey(title));
  }

  SheetSurvey sheet() {
    return sheet;
  }
}

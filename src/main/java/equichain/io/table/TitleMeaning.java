package equichain.io.table;

import static equichain.economy.Structure.NONE;

import equichain.model.Internal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What the words of a title suggest. No model is read by it: it serves guesses, and points out
 * columns that were left out. The first that fits wins.
 */
@Internal
public enum TitleMeaning {
  OTHER_COST(
      "money",
      "(cost|rate|freight|price).* (km|mile|batch|lot|order|truck\\w*|trip|shipment|container|load)|(setup|order\\w*|penalty|stockout) cost"),
  UNUSED(
      "",
      "moq|min\\w* order|lot|batch|pack size|rating|score|distance|km|miles|weight|shelf|terms|error|mape|shifts per"),
  SUM(
      "money",
      "total (cost|price|amount)(?! per)|(revenue|(?<!of )value)(?! per (?!day|week|month|year))|spend|turnover|(sales|stock|inventory|amount) k? ?(eur|usd|gbp|cost)"),
  DUTY("a duty", "dut(y|ies)|tariff|customs"),
  SCRAP("scrap", "scrap|waste|wastage"),
  YIELD("a loss of goods", "yield|loss|spoil\\w*|shrink\\w*|oee|utili[sz]\\w*"),
  COVER("stock", "cover(age)?|(day|week|month)s (of )?(supply|stock|inventory|on hand)|do[sh]|woh"),
  WORKING_DAYS("capacity", "days per (week|wk)"),
  HOLDING("money", "holding|carrying|storage (cost|rate)"),
  FIXED("money", "fixed|rent"),
  FREIGHT("money", "freight|haulage|(transport\\w*|shipping|delivery|logistics) (cost|rate)"),
  LEAD_TIME("a lead time", "lead\\w*|lt|transit|(deliv\\w*|transport|shipping) (time|days|weeks)"),
  SHARE("a sourcing share", "share|split|alloc\\w*|quota"),
  PRICE("money", "price|asp|rrp|revenue"),
  COST("money", "costs?|cogs|fee|value|(labou?r|energy|overhead)(?! (hours|hrs))|eur|usd|gbp"),
  HOURS_A_UNIT("capacity", "(hours?|hrs?) per (?!day|week|wk|month|year)\\w+"),
  HOURS("capacity", "hours|hrs"),
  TARGET("stock", "safety|buffer|(target|min\\w*) (stock|inventory|level)"),
  STORAGE("stock", "storage|max\\w* (stock|inventory)|reorder|on order"),
  STOCK("stock", "on ?hand|stock|inventory|soh|qoh|balance|unrestricted"),
  CAPACITY("capacity", "cap|capacity|max\\w*|throughput|output"),
  DEMAND("demand", "demand|forecast|fcst|sales|sold|orders"),
  QUANTITY(
      "a quantity",
      "qty|quantity|vol(ume)?|usage|amount|units|cases|pcs|pieces|packs|pallets|ton(ne)?s|kg|lit(re|er)s|(dai|week|month)ly|per (day|week|wk|month|year)"),
  PERIOD("", "week|wk|month|date|period"),
  // Those that name something, with sites in the order in which goods reach them.
  FROM(
      "",
      "from( \\w+)?|origin|source|(shipping|supplying|sending|source|origin|serving) (point|plant|site|dc|depot|warehouse|location)|(served|supplied) by"),
  TO("", "to( \\w+)?|dest\\w*( \\w+)?|(receiving|delivery) \\w+|consignee"),
  SUPPLIER("", "supplier|vendor|grower|farm|producer|manufacturer|seller"),
  SITE(
      "",
      "plant|site|factory|warehouse|whse?|dc|depot|location|facility|hub|mill|works|node|cent(re|er)|made at"),
  CUSTOMER(
      "", "customer|cust|client|account|market|store|retailer|channel|buyer|dealer|distributor"),
  PARENT("", "(parent|finished|header|end)( \\w+)?|assembly|fg"),
  INPUT("", "(component|child)( \\w+)?|ingredient|input|raw material"),
  PRODUCT("", "product|item|sku|part|material|article|model|goods?|commodity|supplies|makes"),
  CURRENCY("", "currency|curr|ccy"),
  MEASURE("", "uo ?m|unit|unit of measure"),
  TRAIT(
      "",
      "type|group|family|class|category|segment|status|country|region|state|city|mode|carrier|description|name|owner|manager|notes?|comments?"),
  NONE("", "");

  /** Overheads are fixed where they count by time. Others may be those of a unit. */
  private static final Pattern OVERHEADS_BY_TIME =
      Pattern.compile(
          "(?=.* (overheads?|opex|(operating|running) costs?) )(?!.* per .* per )"
              + ".* (per (day|week|wk|month|quarter|year|yr|annum)|p a|(annual|(week|month|year)ly)(?!.* per )) .*");

  private final String matter;
  private final Pattern words;

  TitleMeaning(String matter, String words) {
    this.matter = matter;
    this.words = Pattern.compile(" (?:" + words + ") ");
  }

  /** The meaning of a column of numbers, which may be ids all the same, or of text. */
  public static TitleMeaning of(String title, boolean holdsNumbers) {
    if (holdsNumbers && SUM.words.matcher(plain(title)).find()) {
      return SUM;
    }
    if (holdsNumbers && OVERHEADS_BY_TIME.matcher(plain(title)).matches()) {
      return FIXED;
    }
    String name = plain(ColumnTitles.withoutUnit(title));
    for (String text : holdsNumbers ? List.of(name, plain(title)) : List.of(name)) {
      for (TitleMeaning meaning : values()) {
        if (meaning.isName()
            ? meaning.ends(name)
            : (holdsNumbers || meaning == PERIOD) && meaning.words.matcher(text).find()) {
          return meaning;
        }
      }
    }
    return NONE;
  }

  private static String plain(String title) {
    return (" " + title + " ")
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll}|ID)", " ")
        .replace("/", " per ")
        .replaceAll("\\p{Sc}", " cost ")
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\P{L}+", " ");
  }

  /** A Supplier Code names a supplier. A Supplier Country does not, nor does Valid From. */
  private boolean ends(String name) {
    String bare = name.replaceFirst("(?<=.) (id|no|nr|num|number|code|name|ref|made) $", " ");
    return !bare.matches(" (valid .*|effective .*|country .+)")
        && Pattern.compile(words + "$").matcher(bare).find();
  }

  private boolean isName() {
    return compareTo(FROM) >= 0;
  }

  public boolean isSite() {
    return isName() && compareTo(CUSTOMER) <= 0;
  }

  public boolean isProduct() {
    return this == PARENT || this == INPUT || this == PRODUCT;
  }

  /** Such as money or stock; empty where the column would hardly change a result. */
  public String matter() {
    return matter;
  }
}

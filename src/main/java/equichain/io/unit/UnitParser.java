package equichain.io.unit;

import equichain.io.unit.Unit.Sense;
import equichain.io.unit.Unit.Term;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a unit word by word, and keeps the words that it does not know. */
final class UnitParser {
  private static final Pattern TOKEN =
      Pattern.compile("\\d+(?:[,.' ]000)*s?|[\\p{L}\\p{Sc}]+[²³]?|[^\\s.'’_:=*×·–—-]");

  private static final String DIVIDES = "(?i)/|per|pro|par|por|je";

  /** Phrases, each with the plainer words that are read in its place. */
  private static final List<Map.Entry<Pattern, String>> PHRASES =
      List.of(
          phrase("\\bper ?cent(age)?\\b|\\bpct\\b|\\b0 ?[-–] ?100\\b", " % "),
          phrase("\\b0 ?(?:[-–]|to) ?1\\b|\\b(?:FY ?)?(?:19|20)\\d\\d\\b(?<!000)", " "),
          phrase("\\bp\\. ?a\\b|\\b(?:annual(?:ly)?|yearly)\\b", " / year , "),
          phrase("\\bdaily\\b", " / day , "),
          phrase("\\b(hour|week|fortnight|month|quarter)ly\\b", " / $1 , "),
          phrase("\\b(?:work(?:ing)?|business)[ -]days?\\b", " workday "),
          phrase("\\b(?:in |x ?)1[,.' ]?000s?\\b(?![,.' ]?0)", " , thousand "),
          phrase("\\bmin(?= ?/| per\\b)", " minutes "),
          phrase("\\bm3\\b", " m³ "),
          phrase("° ?[NE]\\b|\\bdeg(?:rees)?(?: (?:north|east))?\\b|°", " "));

  private static final Vocabulary<Double> SCALES =
      new Vocabulary<>(
          Map.of(
              "k|thousands?|thsd|ths|tsd|tausend|000s?", 1e3,
              "m|mm|mn|mio|mln|millions?|millionen", 1e6,
              "bn|mrd|billions?", 1e9,
              "hundreds?", 1e2,
              "dozens?|doz", 12.0,
              "lakhs?", 1e5,
              "crores?", 1e7));

  private static final Vocabulary<String> MEASURES =
      new Vocabulary<>(
          Map.of(
              "units?|u|pcs?|pieces?|ea|items?|parts?|qty|stk|stück", Term.ANY_GOODS,
              "t|mt|tonnes?|tons?", "t",
              "kg|kgs|kilos?|kilograms?", "kg",
              "g|grams?", "g",
              "lbs?", "lb",
              "l|lit(re|er)s?", "l"));

  private static final Pattern OTHER_MEASURES =
      Pattern.compile(
          "(kt|hl|ml|m²|m³|cbm|met(?:re|er)|[kmg]wh|teu|feu|bbl|barrel|gallon|pallet|case|carton|box"
              + "|container|truck|truckload|bag|bottle|pack|roll|drum|wafer|dose|vehicle)(?:e?s)?");

  private static final Vocabulary<Sense> SENSES =
      new Vocabulary<>(
          Map.of(
              "left|remaining|remains|available|surviving|survives|kept", Sense.LEFT,
              "lost|loss|cut|reduction|reduced|drop|decrease|less|lower|down|destroyed", Sense.LOST,
              "increase|rise|change|uplift|growth|more|higher|up|extra|added", Sense.ADDED));

  /** Words that qualify a number without changing its unit. */
  private static final Pattern FILLER =
      Pattern.compile(
          "of|the|and|x|avg|average|mean|max|maximum|approx|est|estimated?|planned|nominal|net|list"
              + "|calendar|normal|usual|baseline|value|share|fraction|factor|multiplier|ratio"
              + "|probability|events?|times|number|no|fob|cif|exw|dap|ddp|excl?|incl?|vat|optional|#"
              + "|on|hand|total|target|actual|current|standard|std|landed|variable|sales|selling");

  private final boolean amongOtherWords;
  private Term above = Term.NONE;
  private Term below = Term.NONE;
  private boolean isBelow;
  private boolean percent;
  private @Nullable Sense sense;

  /** A number whose noun has yet to come, as the 4 of "4 weeks". */
  private @Nullable String count;

  private UnitParser(boolean amongOtherWords) {
    this.amongOtherWords = amongOtherWords;
  }

  private static Map.Entry<Pattern, String> phrase(String pattern, String plain) {
    return Map.entry(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE), plain);
  }

  /** A text that is all unit. */
  static Unit parse(String text) {
    return new UnitParser(false).read(text);
  }

  /** What a title such as "Daily demand" says of its unit. Its other words are its name. */
  static Unit findIn(String title) {
    String spaced =
        title.replaceAll(
            "(?i)^(?:dai|week|month)ly|(?:day|week|month)s(?=_?of)|(?:per|start)(?=day|week|month)",
            " $0 ");
    return new UnitParser(true).read(spaced.replace('_', ' '));
  }

  private Unit read(String text) {
    String plain = text.replace('／', '/').replace('％', '%');
    for (Map.Entry<Pattern, String> phrase : PHRASES) {
      plain = phrase.getKey().matcher(plain).replaceAll(phrase.getValue());
    }
    List<String> words = TOKEN.matcher(plain).results().map(MatchResult::group).toList();
    for (String word : words) {
      // Alone, m could be metres, minutes, months or millions.
      boolean isLoneM = word.matches("(?i)mm?") && (isBelow || !qualifiesAnother(words, word));
      if (isLoneM || !take(word)) {
        settleCount();
        noteUnknown(word);
        isBelow &= !amongOtherWords;
      }
    }
    settleCount();
    return new Unit(above, below, percent, sense);
  }

  private void noteUnknown(String word) {
    if (!amongOtherWords) {
      state(Term.NONE.withUnknown(List.of(word)));
    }
  }

  private static boolean qualifiesAnother(List<String> words, String word) {
    return words.stream()
        .takeWhile(other -> !other.matches(DIVIDES))
        .filter(other -> !other.equals(word))
        .anyMatch(other -> Currencies.named(other) != null || measure(lower(other)) != null);
  }

  private boolean take(String word) {
    String lower = lower(word);
    TimeSpan time = TimeSpan.named(lower, count == null ? 1 : Double.parseDouble(count));
    boolean isInitial = amongOtherWords && !isBelow && word.matches("[a-jln-zA-LN-Z]|[aA]n");
    if (time != null && !isInitial) {
      count = null;
      return state(new Term(null, null, null, time));
    }
    settleCount();
    if (lower.matches("[1-9][\\d,.' ]{0,14}s?")) {
      count = lower.replaceAll("\\D", "");
    } else if (lower.matches(DIVIDES) || (lower.matches("a|each") && !amongOtherWords)) {
      isBelow = true;
    } else if (lower.matches("[,;()\\[\\]]|in")) {
      isBelow = false;
    } else if (lower.equals("%")) {
      percent = true;
    } else {
      return !isInitial && (takeNoun(word) || FILLER.matcher(lower).matches());
    }
    return true;
  }

  private boolean takeNoun(String word) {
    String lower = lower(word);
    if (lower.matches("cents?|cts?|¢|pence") || (lower.equals("c") && !amongOtherWords)) {
      return state(new Term(0.01, "", null, null));
    }
    Sense said = SENSES.meaningOf(lower);
    if (said != null) {
      boolean agrees = sense == null || sense == said;
      sense = said;
      return agrees;
    }
    Double scale = SCALES.meaningOf(lower);
    String goods = measure(lower);
    String currency = goods == null ? Currencies.named(word) : null;
    if (scale != null || goods != null || currency != null) {
      return state(new Term(scale, currency, goods, null));
    }
    return takeJoined(word);
  }

  /** A scale and a noun in one word, as in TEUR, k€, $m and kpcs. */
  private boolean takeJoined(String word) {
    for (int cut = 1; cut < Math.min(word.length(), 5); cut++) {
      String head = word.substring(0, cut);
      String tail = word.substring(cut);
      Double before =
          head.equalsIgnoreCase("t") ? Double.valueOf(1e3) : SCALES.meaningOf(lower(head));
      if (before != null && Currencies.named(tail) != null && !tail.matches("\\p{Ll}{1,2}")) {
        return state(new Term(before, Currencies.named(tail), null, null));
      }
      if (head.equalsIgnoreCase("k") && Term.ANY_GOODS.equals(measure(lower(tail)))) {
        return state(new Term(before, null, Term.ANY_GOODS, null));
      }
      Double after = SCALES.meaningOf(lower(tail));
      if (after != null && Currencies.named(head) != null) {
        return state(new Term(after, Currencies.named(head), null, null));
      }
    }
    return false;
  }

  /** A count of anything but time is a scale. Above the line, only a round one is. */
  private void settleCount() {
    if (count != null) {
      boolean isScale = isBelow || (count.matches("10*") && !amongOtherWords);
      if (!isScale || !state(new Term(Double.valueOf(count), null, null, null))) {
        noteUnknown(count);
      }
      count = null;
    }
  }

  /** False where the unit has another such part already. */
  private boolean state(Term part) {
    Term side = isBelow ? below : above;
    if (side.contradicts(part)) {
      return false;
    }
    // Cents are money, of whichever currency is named beside them.
    Term joined = "".equals(side.currency()) ? part.and(side) : side.and(part);
    if (isBelow) {
      below = joined;
    } else {
      above = joined;
    }
    return true;
  }

  private static @Nullable String measure(String word) {
    Matcher other = OTHER_MEASURES.matcher(word);
    return other.matches() ? other.group(1) : MEASURES.meaningOf(word);
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }
}

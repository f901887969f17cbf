package equichain.io.unit;

import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ways of writing a currency. */
final class Currencies {
  private static final Set<String> CODES =
      Currency.getAvailableCurrencies().stream()
          .map(Currency::getCurrencyCode)
          .collect(Collectors.toSet());

  private static final Vocabulary<String> SPELLINGS =
      new Vocabulary<>(
          Map.ofEntries(
              Map.entry("€|euros?|eur", "EUR"),
              Map.entry("us\\$|\\$us|usd", "USD"),
              Map.entry("ca?\\$|cad", "CAD"),
              Map.entry("au?\\$|aud", "AUD"),
              Map.entry("hk\\$", "HKD"),
              Map.entry("r\\$", "BRL"),
              Map.entry("£|sterling|gbp", "GBP"),
              Map.entry("rmb|yuan|renminbi|元|cn[¥￥]|cny", "CNY"),
              Map.entry("yen|円|jp[¥￥]|jpy", "JPY"),
              Map.entry("₹|rs|rupees?|inr", "INR"),
              Map.entry("s?fr|chf", "CHF"),
              Map.entry("zł|pln", "PLN"),
              Map.entry("kč|czk", "CZK"),
              Map.entry("ft|huf", "HUF"),
              Map.entry("lei|ron", "RON"),
              Map.entry("dollars?", "$"),
              Map.entry("￥", "¥")));

  /** The signs that several currencies share, each with the codes that it can stand for. */
  private static final Map<String, String> SHARED =
      Map.of("$", "..D|MXN|ARS|CLP|COP|.+\\$", "¥", "JPY|CNY", "kr", "[SND].K|ISK");

  private static final Pattern OTHER_SIGNS = Pattern.compile("\\p{Sc}|(NZ|S|SG|NT|MX)\\$|R[Mp]?");

  private Currencies() {}

  /** The code that a word stands for, or else the sign that it is; null if it is no currency. */
  static @Nullable String named(String word) {
    String code = SPELLINGS.meaningOf(word.toLowerCase(Locale.ROOT));
    if (code != null) {
      return code;
    }
    boolean isSign = SHARED.containsKey(word) || OTHER_SIGNS.matcher(word).matches();
    return isSign || CODES.contains(word) ? word : null;
  }

  static boolean mayBeOne(String first, String second) {
    return first.equals(second)
        || first.matches(SHARED.getOrDefault(second, ""))
        || second.matches(SHARED.getOrDefault(first, ""));
  }
}

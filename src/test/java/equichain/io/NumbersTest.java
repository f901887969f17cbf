package equichain.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import equichain.io.tree.Numbers;
import equichain.io.tree.Numbers.DecimalMark;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1,5         | UNKNOWN      | 1.5
      0,125       | UNKNOWN      | 0.125
      1234.567    | UNKNOWN      | 1234.567
      1.234,5     | UNKNOWN      | 1234.5
      1,234,567   | UNKNOWN      | 1234567
      12,34,567.5 | UNKNOWN      | 1234567.5
      1 234       | UNKNOWN      | 1234
      1'234.5     | UNKNOWN      | 1234.5
      1.234       | LIKELY_POINT | 1.234
      1.234       | COMMA        | 1234
      1,234       | COMMA        | 1.234
      1,234       | POINT        | 1234
      1,5E-03     | COMMA        | 0.0015
      −.5         | POINT        | -0.5
      7.3 %       | POINT        | 0.073
      -$1,200.50  | POINT        | -1200.5
      12,5 €      | COMMA        | 12.5
      Inf         | POINT        | Infinity
      """)
  void readsWhatCanMeanOneThing(String text, DecimalMark mark, double expected) {
    assertThat(Numbers.parse(text, mark)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1,234   | LIKELY_POINT | could be 1234 or a fraction
      1.234   | UNKNOWN      | could be 1234 or a fraction
      1.5     | COMMA        | decimal mark is a comma
      1,5     | POINT        | decimal mark is a point
      1,2,3   | UNKNOWN      | not a number
      1 2     | UNKNOWN      | not a number
      1.2.2024 | UNKNOWN     | not a number
      5d      | POINT        | not a number
      0x10    | POINT        | not a number
      12 kg   | POINT        | not a number
      50¢     | POINT        | not a number
      NaN     | POINT        | not a number
      -       | POINT        | not a number
      """)
  void refusesTheRest(String text, DecimalMark mark, String cause) {
    assertThatThrownBy(() -> Numbers.parse(text, mark)).hasMessageContaining(cause);
  }

  @Test
  void readsWhatTheJdkPrintsInManyLocalesAndNeverGuessesTheMarkWrong() {
    Random random = new Random(1);
    for (String tag : List.of("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "pt-BR", "ru-RU")) {
      Locale locale = Locale.forLanguageTag(tag);
      DecimalMark mark =
          String.format(locale, "%.1f", 0.5).contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
      for (int i = 0; i < 500; i++) {
        String digits = "." + random.nextInt(5) + "f";
        double value = random.nextGaussian() * Math.pow(10, random.nextInt(9));
        String text = String.format(locale, "%," + digits, value);
        double printed = Double.parseDouble(String.format(Locale.ROOT, "%" + digits, value));
        assertThat(Numbers.parse(text, mark)).as(text).isEqualTo(printed);
        assertThat(Numbers.markShownBy(text)).as(text).isIn(mark, DecimalMark.UNKNOWN);
      }
    }
  }
}

package equichain.results;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.accounts.Costs;
import equichain.accounts.Money;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnsettledWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          800   | 200  | Of the loss, 200 (25.0%) fell in periods in which the agents had not settled
          800   | 800  | Of the loss, 800 (100.0%) fell in periods in which the agents had not settled
          800   | -200 | In periods in which the agents had not settled, the surplus was 200 above its baseline
          800   | 900  | In periods in which the agents had not settled, the surplus was 900 below its baseline
          -800  | -200 | In periods in which the agents had not settled, the surplus was 200 above its baseline
          -800  | 200  | In periods in which the agents had not settled, the surplus was 200 below its baseline
          90000 | -7.7 | ''
          90000 | 7.7  | ''
          800   | 0    | ''
          0     | 0    | ''
          """)
  void onlyATruePartOfALossIsGivenAsAShare(double loss, double unsettled, String firstSentence) {
    String words =
        LossWords.unsettled(
            new Money(0, 0, 0, loss, 0, 0, 0, unsettled, 0, Costs.NONE, Costs.NONE));
    assertThat(words.split("\\. ", -1)[0]).isEqualTo(firstSentence);
  }
}

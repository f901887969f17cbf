package equichain.equilibrium;

import static org.assertj.core.api.Assertions.assertThat;

import equichain.RandomEconomies;
import equichain.RandomTerms;
import equichain.RandomTerms.Term;
import equichain.economy.Part;
import equichain.economy.Terms;
import equichain.economy.scale.Scales;
import equichain.model.Model;
import equichain.model.Tolerance;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** A company's terms keep a linear model with the simplex method. */
class LinearTermsTest {
  private static final int MODELS = 30;

  private static long solvedBySimplex(Set<Term> terms) {
    return LongStream.range(0, MODELS)
        .mapToObj(seed -> RandomTerms.add(RandomEconomies.linear(seed), seed, terms))
        .filter(LinearTermsTest::isSolvedBySimplex)
        .count();
  }

  private static boolean isSolvedBySimplex(Model model) {
    assertThat(Solver.solve(model).isSolved()).isTrue();
    Terms terms = Terms.of(model);
    Translation translation = new Translation(terms, Scales.of(terms));
    boolean solved = true;
    for (Part part : terms.economy.structure.parts) {
      Program program = translation.programOf(part);
      assertThat(SimplexMethod.suits(program)).isTrue();
      SimplexMethod.Corner corner =
          DutyRounds.solve(
              program,
              null,
              Tolerance.SOLVER / 10,
              SimplexMethod::solve,
              SimplexMethod.Corner::point);
      solved &= corner != null && program.residual(corner.point()) < Tolerance.SOLVER / 2;
    }
    return solved;
  }

  @Test
  void contractsSharesAndSpoilageAreALinearProgramme() {
    assertThat(solvedBySimplex(Set.of(Term.CONTRACTS, Term.SHARES, Term.SPOILAGE)))
        .isEqualTo(MODELS);
  }

  /**
   * Where a duty itself makes two sources tie, the rounds swing, and Newton's method takes over.
   */
  @Test
  void dutiesOnSpotValuesSeldomNeedNewtonsMethod() {
    assertThat(solvedBySimplex(Set.of(Term.values()))).isGreaterThanOrEqualTo(MODELS * 9 / 10);
  }
}

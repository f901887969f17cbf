package equichain.policy;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;

/**
 * One period of the undisrupted state.
 *
 * @param onHand by balance, when it ends
 * @param sold by market
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record UsualPeriod(Terms terms, State shipped, double[] onHand, double[] sold) {}

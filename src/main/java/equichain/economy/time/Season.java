package equichain.economy.time;

import equichain.economy.State;
import equichain.economy.Terms;
import equichain.model.Internal;

/**
 * One period of an {@link Outlook}'s cycle. Callers must leave its arrays alone.
 *
 * @param state what is dispatched and started in it, and the prices that are paid
 * @param price by balance: those that plans take as usual
 * @param counted the same as firms count them in a plan, with the charges for keeping goods
 * @param carried by balance: what it hands on beyond the target, or the demand that it leaves
 *     waiting
 * @param drawn by balance: how far below its target it leaves an inventory
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Season(
    Terms terms, State state, double[] price, double[] counted, double[] carried, double[] drawn) {}

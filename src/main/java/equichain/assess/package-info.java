/**
 * Measures how well a network performs, and which of its parts matter most. Start at {@link
 * equichain.assess.Assess}.
 */
package equichain.assess;

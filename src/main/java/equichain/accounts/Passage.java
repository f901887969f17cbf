package equichain.accounts;

import equichain.model.Internal;

/**
 * What a period's state cannot show where goods take time.
 *
 * @param linkPrice by link: what is paid at dispatch, which is the price in the period of arrival
 * @param arrived by market
 * @param waited by market: the demand that had waited for this period
 * @param lastSent by link: its flow in the latest period in which its market was sent anything
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Passage(double[] linkPrice, double[] arrived, double[] waited, double[] lastSent) {}

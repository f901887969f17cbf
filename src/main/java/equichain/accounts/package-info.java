/** One ledger, from which profit, service and surplus all come. */
package equichain.accounts;

/** The results of {@code run}: its fields, tables, words and page. */
package equichain.results.run;

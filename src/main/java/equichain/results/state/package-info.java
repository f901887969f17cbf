/** The tables, words and drawing of one state, for the commands that show one. */
package equichain.results.state;

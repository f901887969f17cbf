/** What the pages of all commands share: the file, and the drawing of a network. */
package equichain.results.page;

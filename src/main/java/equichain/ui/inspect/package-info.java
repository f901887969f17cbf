/** The panels that explain, chart and edit the selected firm, market, link or resource. */
package equichain.ui.inspect;

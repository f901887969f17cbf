/** The layout and the readings that the window, the report and the summaries share. */
package equichain.view;
